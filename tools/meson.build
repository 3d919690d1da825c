hups_command = executable('hups',
  'convert.c', 'inspect.c', 'main.c', 'output.c', 'points.c', 'request.c',
  c_args: '-DHUPS_VERSION="@0@"'.format(meson.project_version()),
  dependencies: [hups, gio_unix],
  install: true,
)
