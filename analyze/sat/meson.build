analyze_sources += files(
  'allsat.c',
  'bignum.c',
  'cube_solver.c',
  'independent_support.c',
  'query.c',
  'solver.c',
)
