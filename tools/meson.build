tool_dependencies = [hups, gio_unix, dependency('gmodule-no-export-2.0')]
version_argument = '-DHUPS_VERSION="@0@"'.format(meson.project_version())

shared_parts = static_library('command',
  'function.c', 'integrate.c', 'options.c', 'output.c', 'program.c', 'report.c', 'request.c',
  dependencies: tool_dependencies,
)

hups_command = executable('hups',
  'convert.c', 'inspect.c', 'main.c', 'measure.c', 'points.c', 'search.c',
  c_args: version_argument,
  link_with: shared_parts,
  dependencies: tool_dependencies,
  install: true,
)

if mpi.found()
  mpi_command = executable('hups-mpi', 'mpi-main.c',
    c_args: version_argument,
    link_with: shared_parts,
    dependencies: [tool_dependencies, hups_mpi],
    install: true,
  )
endif
