convert_sources += files(
  'cells.c',
  'encoding.c',
  'map.c',
  'names.c',
  'pool.c',
  'portable.c',
  'program.c',
  'sink.c',
  'source.c',
  'team.c',
  'text.c',
)
