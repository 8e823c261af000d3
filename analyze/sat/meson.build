analyze_sources += files(
  'allsat.c',
  'bignum.c',
  'independent_support.c',
  'query.c',
  'solver.c',
)
