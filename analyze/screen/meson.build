analyze_sources += files(
  'by_states.c',
  'by_traps.c',
  'mutant_list.c',
  'outcome.c',
  'plan.c',
  'screen.c',
  'selectors.c',
  'shard.c',
)
