analyze_sources += files(
  'closure.c',
  'cone.c',
  'percolation.c',
  'ternary.c',
)
