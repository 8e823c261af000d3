analyze_sources += files(
  'coupled_walks.c',
  'explorer.c',
  'reach.c',
  'stepper.c',
  'submodel.c',
  'symbolic_reach.c',
  'symbolic_sets.c',
  'symbolic_setup.c',
  'symbolic_sync.c',
  'unroll.c',
)
