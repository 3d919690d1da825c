examples = {}
foreach name : ['asian-option']
  examples += {name: executable(name, name + '.c', dependencies: hups)}
endforeach
