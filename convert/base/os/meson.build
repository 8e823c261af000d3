# The only code that calls the operating system. Each header has one source file for each system.
os_folder = host_machine.system() == 'windows' ? 'windows' : 'posix'
os_sources = files(
  os_folder / 'clock.c',
  os_folder / 'file.c',
  os_folder / 'process.c',
  os_folder / 'thread.c',
)
if os_folder == 'windows'
  os_sources += files('windows/win32.c')
endif
# These change the whole process, so only the command has them.
os_command_sources = files(os_folder / 'signals.c', os_folder / 'terminal.c')
