project('stablesat', 'c',
  version: '1.1.0',
  license: 'MIT',
  meson_version: '>= 0.61',
  default_options: ['c_std=c11', 'warning_level=3', 'buildtype=release'],
)

cc = meson.get_compiler('c')
add_project_arguments(
  '-DSSAT_VERSION="@0@"'.format(meson.project_version()),
  cc.get_supported_arguments('-Wshadow', '-Wconversion', '-Wno-sign-conversion', '-Wvla',
                             '-Wmissing-prototypes', '-Wno-missing-field-initializers', '-Wno-psabi',
                             '-Wno-enum-float-conversion'),
  language: 'c',
)

# Each C library hides some of its calls behind a macro of its own.
features = {'darwin': '-D_DARWIN_C_SOURCE'}.get(host_machine.system(), '-D_GNU_SOURCE')
add_project_arguments(features, language: 'c')
# A fused multiply-add rounds differently, and results must not depend on the processor.
add_project_arguments('-ffp-contract=off', language: 'c')
if host_machine.system() == 'windows'
  # GCC does not align the stack for AVX there, and MinGW's isnan and its kin narrow their argument
  # in a branch that is never taken.
  add_project_arguments(
    cc.get_supported_arguments('-Wa,-muse-unaligned-vector-move', '-Wno-float-conversion'),
    language: 'c',
  )
  # The main thread gets the stack that Linux gives it.
  add_project_link_arguments('-Wl,--stack,8388608', language: 'c')
endif

# One error names all that is missing, since pip shows little else.
missing = []
foreach name, package : {
  'zlib': 'zlib1g-dev',
  'minizip': 'libminizip-dev',
  'expat': 'libexpat1-dev',
  'jansson': 'libjansson-dev',
  'gmp': 'libgmp-dev',
  'libutf8proc': 'libutf8proc-dev',
}
  missing += dependency(name, required: false).found() ? [] : package
endforeach
picosat = cc.find_library('picosat', required: false)
if not (picosat.found() and (cc.has_header('picosat/picosat.h') or cc.has_header('picosat.h')))
  missing += 'picosat'
endif
if missing.length() > 0
  if not find_program('pkg-config', 'pkgconf', required: false).found()
    missing += 'pkg-config'
  endif
  error('libraries are missing. On Debian or Ubuntu, run: sudo apt-get install', ' '.join(missing))
endif

# Each stage sees its own public header and those of the stages before it.
subdir('convert')
subdir('cnf')
subdir('analyze')

if get_option('python') or get_option('wheel')
  subdir('analyze/python')
endif

stablesat = executable('stablesat', cli_sources, os_command_sources,
  dependencies: analyze_internal,
  install: true,
  install_tag: get_option('wheel') ? 'wheel' : 'runtime',
)
if get_option('wheel')
  subdir_done()
endif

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

alias_target('product', stablesat, libstablesat)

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
