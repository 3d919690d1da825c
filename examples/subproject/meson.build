project('option', 'c')

# An installed hups, or else the one that subprojects/hups.wrap names.
hups = dependency('hups-1.0', default_options: 'default_library=static')
executable('option', 'asian-option.c', dependencies: hups)
