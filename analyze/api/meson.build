analyze_sources += files(
  'solve.c',
)
