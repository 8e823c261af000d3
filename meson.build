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
                             '-Wmissing-prototypes', '-Wno-missing-field-initializers', '-Wno-psabi'),
  language: 'c',
)

# convert/base/portable.c has a plain fallback for each of these.
features = get_option('portable') ? '_DEFAULT_SOURCE' : '_GNU_SOURCE'
add_project_arguments('-D' + features, language: 'c')
if not get_option('portable')
  foreach name, use : {
    'QSORT_R': 'void (*f)(void *, size_t, size_t, int (*)(const void *, const void *, void *), void *) = qsort_r;',
    'MEMMEM': 'void *(*f)(const void *, size_t, const void *, size_t) = memmem;',
    'MEMRCHR': 'void *(*f)(const void *, int, size_t) = memrchr;',
    'GNU_STRERROR_R': 'char *(*f)(int, char *, size_t) = strerror_r;',
    'SCHED_GETAFFINITY': 'int (*f)(pid_t, size_t, cpu_set_t *) = sched_getaffinity;',
    'PIPE2': 'int (*f)(int *, int) = pipe2;',
    'F_SETPIPE_SZ': 'int f = F_SETPIPE_SZ;',
    'F_SETSIG': 'int f = F_SETSIG;',
  }
    code = ''
    foreach header : ['fcntl.h', 'sched.h', 'stdlib.h', 'string.h', 'unistd.h']
      code += '#include <@0@>\n'.format(header)
    endforeach
    if cc.compiles(code + use, name: name.to_lower(),
                   args: ['-D' + features, '-Werror=incompatible-pointer-types'])
      add_project_arguments('-DSSAT_HAVE_' + name, language: 'c')
    endif
  endforeach
endif

# One error names all that is missing, since pip shows little else.
missing = []
foreach name, package : {
  'zlib': 'zlib1g-dev',
  'minizip': 'libminizip-dev',
  'expat': 'libexpat1-dev',
  'jansson': 'libjansson-dev',
  'gmp': 'libgmp-dev',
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

stablesat = executable('stablesat', cli_sources,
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
