cnf_sources = files(
  'dimacs_read.c',
  'dimacs_write.c',
  'equations.c',
  'tseitin.c',
)
cnf_includes = [convert_includes, include_directories('include')]
cnf_library = static_library('cnf', cnf_sources,
  include_directories: cnf_includes,
  gnu_symbol_visibility: 'hidden',
)
install_headers('include/stablesat/cnf.h', subdir: 'stablesat')
