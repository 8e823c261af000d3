analyze_sources += files(
  'box_recheck.c',
  'dual_rail_network.c',
  'residual.c',
  'stable_motifs.c',
  'traps.c',
)
