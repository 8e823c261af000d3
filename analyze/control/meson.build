analyze_sources += files(
  'control.c',
  'encoding.c',
  'generalise.c',
  'hitting_set.c',
  'implications.c',
  'nogoods.c',
  'simulate.c',
  'verifier.c',
)
