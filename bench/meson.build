add_languages('cpp', native: false)

executable('bench', 'analysis.c', 'cliffs.c', 'main.c', 'peers.cpp', 'rows.c', 'work.c',
  c_args: [
    '-DSCIPY_SCRIPT="@0@"'.format(meson.current_source_dir() / 'time-scipy.py'),
    '-DHUPS_MPI="@0@"'.format(mpi.found() ? mpi_command.full_path() : ''),
  ],
  # Header-only peers get the flags that suit them best.
  cpp_args: ['-O3', '-march=native', '-DNDEBUG'],
  dependencies: [hups, dependency('gsl'), dependency('boost'), dependency('quantlib')],
)
