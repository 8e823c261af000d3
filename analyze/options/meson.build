analyze_sources += files(
  'options.c',
)
