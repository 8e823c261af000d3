project('stablesat', 'c',
  version: '1.0.0',
  license: 'MIT',
  meson_version: '>= 0.61',
  default_options: ['c_std=c11', 'warning_level=3', 'buildtype=release'],
)

cc = meson.get_compiler('c')
add_project_arguments(
  '-D_GNU_SOURCE', '-DSSAT_VERSION="@0@"'.format(meson.project_version()),
  cc.get_supported_arguments('-Wshadow', '-Wconversion', '-Wno-sign-conversion', '-Wvla',
                             '-Wmissing-prototypes', '-Wno-missing-field-initializers', '-Wno-psabi'),
  language: 'c',
)

# Each stage sees its own public header and those of the stages before it.
subdir('convert')
subdir('cnf')
subdir('analyze')

libstablesat = shared_library('stablesat',
  link_whole: [convert_library, cnf_library, analyze_library],
  dependencies: analyze_dependencies,
  version: meson.project_version(),
  install: true,
)
import('pkgconfig').generate(
  name: 'stablesat',
  description: 'Exact stable states of multi-valued logical models',
  libraries: ['-L${libdir}', '-lstablesat'],
)

stablesat = executable('stablesat', cli_sources, dependencies: analyze_internal, install: true)

custom_target('manual',
  command: [find_program('python3'), files('scripts/package/manual.py'), stablesat],
  output: 'stablesat.1',
  capture: true,
  install: true,
  install_dir: get_option('mandir') / 'man1',
)
install_data('scripts/package/stablesat.bash',
  rename: 'stablesat',
  install_dir: get_option('datadir') / 'bash-completion/completions',
)
install_data('scripts/cluster/array.sbatch', 'scripts/cluster/parallel.sh')

subdir('analyze/tests')
