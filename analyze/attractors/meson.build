analyze_sources += files(
  'asynchronous.c',
  'attractor_graph.c',
  'attractors.c',
  'candidates.c',
  'decomposition.c',
  'extent.c',
  'nfvs.c',
  'part.c',
  'product.c',
  'reachable.c',
  'states.c',
  'synchronous.c',
)
