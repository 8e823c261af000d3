analyze_sources += files(
  'symbolic.c',
  'symbolic_attractors.c',
  'symbolic_reach.c',
  'symbolic_sets.c',
  'symbolic_sync.c',
)
