analyze_sources += files(
  'closure.c',
  'cone.c',
  'enclosure.c',
  'percolation.c',
  'ternary.c',
)
