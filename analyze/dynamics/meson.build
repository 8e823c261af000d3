analyze_sources += files(
  'check.c',
  'interactions.c',
  'mode.c',
  'pairing.c',
  'region.c',
  'transitions.c',
  'verify.c',
)
