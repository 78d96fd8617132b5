objective value: 8
purée 1
tart 1
