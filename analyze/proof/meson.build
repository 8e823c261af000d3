analyze_sources += files(
  'blocking.c',
  'proof.c',
)
