Maximize
 profit: 3 x[1,2] + 4 y + 5
Subject To
 range: 1 <= x[1,2] + y <= 8
 constant: x[1,2] - y + 1 <= 4
 indicator: b = 1 -> y <= 2
 y-b+2z<=7
Bounds
 2 <= x[1,2] <= 6
General
 y
Binary
 b
Semi-Continuous
 x[1,2]
SOS
 set: S1:: x[1,2]:1 y:2
End
