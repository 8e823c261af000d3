analyze_sources += files(
  'absorption.c',
  'exact.c',
  'fates.c',
  'path.c',
  'path_search.c',
  'simulation.c',
)
