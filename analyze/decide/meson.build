analyze_sources += files(
  'diagrams.c',
  'satisfiable.c',
  'simulate.c',
  'space.c',
)
