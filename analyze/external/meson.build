analyze_sources += files(
  'compare.c',
  'ilp_program.c',
  'ilp_read_list.c',
  'ilp_read_single.c',
  'ilp_solution.c',
  'ilp_solver.c',
  'ilp_write.c',
  'results_read.c',
  'sat_answers.c',
  'sat_solver.c',
)
