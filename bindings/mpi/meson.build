libhups_mpi = library('hups-mpi-' + api_version, 'team.c',
  dependencies: [hups, mpi],
  gnu_symbol_visibility: 'hidden',
  version: '0.0.0',
  install: true,
)
hups_mpi = declare_dependency(link_with: libhups_mpi, include_directories: '.',
  dependencies: [hups, mpi])
meson.override_dependency('hups-mpi-' + api_version, hups_mpi)
install_headers('hups-mpi.h', subdir: api_name)

import('pkgconfig').generate(libhups_mpi,
  name: 'hups-mpi',
  description: 'Experiments of hups over MPI; compile with mpicc',
  filebase: 'hups-mpi-' + api_version,
  requires: api_name,
)
