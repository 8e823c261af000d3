# The build folder holds a package that can be imported, for the tests.
python_sources = [
  '__init__.py',
  '_arguments.py',
  '_attractors.py',
  '_base.py',
  '_checks.py',
  '_core.pyi',
  '_display.py',
  '_documents.py',
  '_errors.py',
  '_foreign.py',
  '_interventions.py',
  '_listing.py',
  '_loading.py',
  '_memory.py',
  '_model.py',
  '_pictures.py',
  '_progress.py',
  '_query.py',
  '_saving.py',
  '_screen.py',
  '_stable.py',
  '_table.py',
  '_traps.py',
  'py.typed',
]
foreach name : python_sources
  configure_file(input: name, output: name, copy: true)
endforeach

# Only pip installs it. Python 3.10 and every later one can load the module.
shared_module('_core', binding_sources,
  name_prefix: '',
  name_suffix: 'abi3.so',
  c_args: '-DPy_LIMITED_API=0x030A0000',
  dependencies: [analyze_internal, python_headers],
  gnu_symbol_visibility: 'hidden',
  link_args: cc.get_supported_link_arguments('-Wl,--exclude-libs,ALL'),
  override_options: ['b_lundef=false'],
  install: get_option('wheel'),
  install_dir: python.get_install_dir(subdir: 'stablesat', pure: false),
  install_tag: 'wheel',
)
if get_option('wheel')
  python.install_sources(python_sources, subdir: 'stablesat', pure: false, install_tag: 'wheel')
endif
