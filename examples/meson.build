examples_built = []
foreach name : ['asian-option']
  examples_built += executable(name, name + '.c', dependencies: hups)
endforeach
