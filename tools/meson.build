hups_command = executable('hups',
  'inspect.c', 'main.c', 'output.c', 'points.c', 'request.c',
  c_args: '-DHUPS_VERSION="@0@"'.format(meson.project_version()),
  dependencies: [hups, dependency('gio-unix-2.0')],
  install: true,
)
