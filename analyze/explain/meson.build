analyze_sources += files(
  'model_rotation.c',
  'mus.c',
  'negative_cycle.c',
)
