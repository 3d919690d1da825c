custom_target(input: gir[0], output: api_name,
  command: [docgen, 'generate', '--quiet', '--fatal-warnings', '--no-namespace-dir',
            '--config', files('hups.toml'), '--output-dir', '@OUTPUT@', '@INPUT@'],
  install: true,
  install_dir: get_option('datadir') / 'doc',
)
