python = import('python').find_installation()
python_headers = python.dependency(required: false, include_type: 'system')
if not (python_headers.found() and cc.has_header('Python.h', dependencies: python_headers))
  error('Python.h is missing. On Debian or Ubuntu, run: sudo apt-get install python3-dev')
endif
binding_sources = files('call.c', 'models.c', 'module.c', 'tables.c')
subdir('stablesat')
