objective value: 2
put_0_2 1
put_1_1 1
put_2_1 1
put_3_2 1
use_1 1
use_2 1
