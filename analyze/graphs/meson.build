analyze_sources += files(
  'interactions.c',
  'lint.c',
  'signs.c',
  'state_graph.c',
)
