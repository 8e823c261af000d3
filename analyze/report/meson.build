analyze_sources += files(
  'data.c',
  'heat_map.c',
  'html.c',
  'interventions.c',
  'mutant_map.c',
  'mutants.c',
  'optional_parts.c',
  'pair_matrix.c',
  'phenotypes.c',
  'report.c',
  'rules.c',
  'style.c',
)
