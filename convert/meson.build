convert_sources = files(
  'api.c',
  'bdd.c',
  'code.c',
  'code_table.c',
  'conversion.c',
  'doubts.c',
  'formula.c',
  'linear.c',
  'lowering.c',
  'model.c',
  'model_fingerprint.c',
  'model_lookup.c',
  'mutant.c',
  'simplify.c',
)
subdir('base')
subdir('formats')

convert_includes = include_directories('..', 'include')
convert_dependencies = [
  dependency('zlib'),
  dependency('minizip').partial_dependency(link_args: true, links: true),
  dependency('expat'),
  dependency('jansson'),
  dependency('threads'),
]
convert_library = static_library('convert', convert_sources,
  include_directories: convert_includes,
  dependencies: convert_dependencies,
  gnu_symbol_visibility: 'hidden',
)
install_headers('include/stablesat/model.h', subdir: 'stablesat')
