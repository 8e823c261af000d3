analyze_sources += files(
  'symbolic_attractors.c',
  'symbolic_reach.c',
  'symbolic_sets.c',
  'symbolic_setup.c',
  'symbolic_sync.c',
)
