objective value: 165
give_0_3 1
give_0_4 1
give_0_5 1
give_1_0 1
give_1_2 1
give_2_1 1
