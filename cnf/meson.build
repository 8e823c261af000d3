cnf_sources = files(run_command('find', '.', '-name', '*.c', '!', '-path', '*/tests/*',
  check: true).stdout().split())
cnf_includes = [convert_includes, include_directories('include')]
cnf_library = static_library('cnf', cnf_sources,
  include_directories: cnf_includes,
  gnu_symbol_visibility: 'hidden',
)
install_headers('include/stablesat/cnf.h', subdir: 'stablesat')
