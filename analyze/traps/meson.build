analyze_sources += files(
  'dual_rail_network.c',
  'residual.c',
  'stable_motifs.c',
  'traps.c',
)
