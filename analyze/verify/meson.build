analyze_sources += files(
  'counterexample.c',
  'miter.c',
  'mode.c',
  'region.c',
  'sums.c',
  'verify.c',
)
