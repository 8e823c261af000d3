analyze_sources += files(
  'closure.c',
  'cone.c',
  'ternary.c',
)
