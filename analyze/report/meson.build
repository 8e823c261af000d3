analyze_sources += files(
  'heat_map.c',
  'report.c',
)
