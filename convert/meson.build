convert_sources = files(run_command('find', '.', '-name', '*.c', '!', '-path', '*/tests/*',
  check: true).stdout().split())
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
