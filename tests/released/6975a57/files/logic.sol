objective value: 8.166686666666667
 name 1
x 2
x#2 0.3333333333333333
a-b 1
Constant 2
