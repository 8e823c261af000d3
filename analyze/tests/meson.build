cmocka = dependency('cmocka', required: get_option('tests'))
if cmocka.found()
  test('engine', executable('test_engine', 'test_engine.c', dependencies: [analyze_internal, cmocka]),
    timeout: 300)
  test('base', executable('test_base', 'test_base.c', dependencies: [analyze_internal, cmocka]))
  test('symbolic', executable('test_symbolic', 'test_symbolic.c', dependencies: [analyze_internal, cmocka]))
  test('prover', executable('test_prover', 'test_prover.c', dependencies: [analyze_internal, cmocka]))
  test('listings', executable('test_listings', 'test_listings.c', dependencies: [analyze_internal, cmocka]))
  test('tables', executable('test_tables', 'test_tables.c', dependencies: [analyze_internal, cmocka]))
  # test_install.py builds it against the installed library. This is for the compiler's warnings.
  static_library('guest', 'guest.c', include_directories: analyze_includes)
  shared_module('tired_picosat', 'tired_picosat.c', name_prefix: '',
    dependencies: cc.find_library('dl', required: false), override_options: ['b_sanitize=none'])
  shared_module('failing_malloc', 'failing_malloc.c', name_prefix: '',
    override_options: ['b_sanitize=none'])
endif

if get_option('fuzz')
  executable('fuzz', 'fuzz.c', dependencies: analyze_internal, link_args: '-fsanitize=fuzzer')
else
  # Compiled all the same, so that it cannot fall behind the code.
  static_library('fuzz', 'fuzz.c', dependencies: analyze_internal, build_by_default: cmocka.found())
endif

# For scripts/bench.
executable('preprocessed_cnf', 'preprocessed_cnf.c', dependencies: analyze_internal,
  build_by_default: cmocka.found())
