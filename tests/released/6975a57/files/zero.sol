objective value: 2.5
