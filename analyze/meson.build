analyze_sources = []
foreach folder : [
  'api',
  'attractors',
  'cli',
  'control',
  'count',
  'decide',
  'explain',
  'external',
  'fates',
  'graphs',
  'options',
  'output',
  'proof',
  'report',
  'sat',
  'screen',
  'stable',
  'step',
  'subspace',
  'traps',
  'verify',
]
  subdir(folder)
endforeach
analyze_includes = [cnf_includes, include_directories('include')]
analyze_dependencies = [
  convert_dependencies,
  picosat,
  dependency('gmp'),
  cc.find_library('m', required: false),
]
analyze_library = static_library('analyze', analyze_sources,
  include_directories: analyze_includes,
  dependencies: analyze_dependencies,
  gnu_symbol_visibility: 'hidden',
)
install_headers(
  'include/stablesat/jobs.h',
  'include/stablesat/settings.h',
  'include/stablesat/solve.h',
  'include/stablesat/table.h',
  subdir: 'stablesat',
)

# Everything, hidden functions included, for the command and the tests.
analyze_internal = declare_dependency(
  link_with: [analyze_library, cnf_library, convert_library],
  include_directories: analyze_includes,
  dependencies: analyze_dependencies,
)
