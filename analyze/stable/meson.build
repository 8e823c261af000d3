analyze_sources += files(
  'patterns.c',
  'states.c',
  'summary.c',
)
