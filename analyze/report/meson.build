analyze_sources += files(
  'data.c',
  'extras.c',
  'heat_map.c',
  'html.c',
  'interventions.c',
  'mutant_map.c',
  'phenotypes.c',
  'report.c',
  'style.c',
)
