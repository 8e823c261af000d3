analyze_sources += files(
  'plan.c',
  'screen.c',
  'shard.c',
  'switches.c',
)
