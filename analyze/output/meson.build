analyze_sources += files(
  'delimited.c',
  'drawing.c',
  'table.c',
  'transition_drawing.c',
  'upright.c',
)
