NAME p_median
ROWS
 N  objective
 E  user_0
 E  user_1
 E  user_2
 E  user_3
 E  user_4
 E  user_5
 E  user_6
 E  user_7
 E  user_8
 E  user_9
 E  user_10
 E  user_11
 E  medians
 L  capacity_0
 L  capacity_1
 L  capacity_2
 L  capacity_3
 L  capacity_4
 L  capacity_5
 L  capacity_6
 L  capacity_7
 L  capacity_8
 L  capacity_9
 L  capacity_10
 L  capacity_11
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    serve_0_0  user_0    1
    serve_0_0  capacity_0  8
    serve_0_1  objective  50
    serve_0_1  user_0    1
    serve_0_1  capacity_1  8
    serve_0_2  objective  81
    serve_0_2  user_0    1
    serve_0_2  capacity_2  8
    serve_0_3  objective  100
    serve_0_3  user_0    1
    serve_0_3  capacity_3  8
    serve_0_4  objective  70
    serve_0_4  user_0    1
    serve_0_4  capacity_4  8
    serve_0_5  objective  35
    serve_0_5  user_0    1
    serve_0_5  capacity_5  8
    serve_0_6  objective  35
    serve_0_6  user_0    1
    serve_0_6  capacity_6  8
    serve_0_7  objective  15
    serve_0_7  user_0    1
    serve_0_7  capacity_7  8
    serve_0_8  objective  24
    serve_0_8  user_0    1
    serve_0_8  capacity_8  8
    serve_0_9  objective  42
    serve_0_9  user_0    1
    serve_0_9  capacity_9  8
    serve_0_10  objective  61
    serve_0_10  user_0    1
    serve_0_10  capacity_10  8
    serve_0_11  objective  66
    serve_0_11  user_0    1
    serve_0_11  capacity_11  8
    serve_1_0  objective  50
    serve_1_0  user_1    1
    serve_1_0  capacity_0  17
    serve_1_1  user_1    1
    serve_1_1  capacity_1  17
    serve_1_2  objective  30
    serve_1_2  user_1    1
    serve_1_2  capacity_2  17
    serve_1_3  objective  51
    serve_1_3  user_1    1
    serve_1_3  capacity_3  17
    serve_1_4  objective  65
    serve_1_4  user_1    1
    serve_1_4  capacity_4  17
    serve_1_5  objective  66
    serve_1_5  user_1    1
    serve_1_5  capacity_5  17
    serve_1_6  objective  34
    serve_1_6  user_1    1
    serve_1_6  capacity_6  17
    serve_1_7  objective  65
    serve_1_7  user_1    1
    serve_1_7  capacity_7  17
    serve_1_8  objective  30
    serve_1_8  user_1    1
    serve_1_8  capacity_8  17
    serve_1_9  objective  67
    serve_1_9  user_1    1
    serve_1_9  capacity_9  17
    serve_1_10  objective  60
    serve_1_10  user_1    1
    serve_1_10  capacity_10  17
    serve_1_11  objective  31
    serve_1_11  user_1    1
    serve_1_11  capacity_11  17
    serve_2_0  objective  81
    serve_2_0  user_2    1
    serve_2_0  capacity_0  11
    serve_2_1  objective  30
    serve_2_1  user_2    1
    serve_2_1  capacity_1  11
    serve_2_2  user_2    1
    serve_2_2  capacity_2  11
    serve_2_3  objective  23
    serve_2_3  user_2    1
    serve_2_3  capacity_3  11
    serve_2_4  objective  78
    serve_2_4  user_2    1
    serve_2_4  capacity_4  11
    serve_2_5  objective  93
    serve_2_5  user_2    1
    serve_2_5  capacity_5  11
    serve_2_6  objective  59
    serve_2_6  user_2    1
    serve_2_6  capacity_6  11
    serve_2_7  objective  95
    serve_2_7  user_2    1
    serve_2_7  capacity_7  11
    serve_2_8  objective  60
    serve_2_8  user_2    1
    serve_2_8  capacity_8  11
    serve_2_9  objective  92
    serve_2_9  user_2    1
    serve_2_9  capacity_9  11
    serve_2_10  objective  77
    serve_2_10  user_2    1
    serve_2_10  capacity_10  11
    serve_2_11  objective  37
    serve_2_11  user_2    1
    serve_2_11  capacity_11  11
    serve_3_0  objective  100
    serve_3_0  user_3    1
    serve_3_0  capacity_0  1
    serve_3_1  objective  51
    serve_3_1  user_3    1
    serve_3_1  capacity_1  1
    serve_3_2  objective  23
    serve_3_2  user_3    1
    serve_3_2  capacity_2  1
    serve_3_3  user_3    1
    serve_3_3  capacity_3  1
    serve_3_4  objective  81
    serve_3_4  user_3    1
    serve_3_4  capacity_4  1
    serve_3_5  objective  107
    serve_3_5  user_3    1
    serve_3_5  capacity_5  1
    serve_3_6  objective  73
    serve_3_6  user_3    1
    serve_3_6  capacity_6  1
    serve_3_7  objective  115
    serve_3_7  user_3    1
    serve_3_7  capacity_7  1
    serve_3_8  objective  77
    serve_3_8  user_3    1
    serve_3_8  capacity_8  1
    serve_3_9  objective  104
    serve_3_9  user_3    1
    serve_3_9  capacity_9  1
    serve_3_10  objective  82
    serve_3_10  user_3    1
    serve_3_10  capacity_10  1
    serve_3_11  objective  60
    serve_3_11  user_3    1
    serve_3_11  capacity_11  1
    serve_4_0  objective  70
    serve_4_0  user_4    1
    serve_4_0  capacity_0  15
    serve_4_1  objective  65
    serve_4_1  user_4    1
    serve_4_1  capacity_1  15
    serve_4_2  objective  78
    serve_4_2  user_4    1
    serve_4_2  capacity_2  15
    serve_4_3  objective  81
    serve_4_3  user_4    1
    serve_4_3  capacity_3  15
    serve_4_4  user_4    1
    serve_4_4  capacity_4  15
    serve_4_5  objective  48
    serve_4_5  user_4    1
    serve_4_5  capacity_5  15
    serve_4_6  objective  39
    serve_4_6  user_4    1
    serve_4_6  capacity_6  15
    serve_4_7  objective  81
    serve_4_7  user_4    1
    serve_4_7  capacity_7  15
    serve_4_8  objective  53
    serve_4_8  user_4    1
    serve_4_8  capacity_8  15
    serve_4_9  objective  40
    serve_4_9  user_4    1
    serve_4_9  capacity_9  15
    serve_4_10  objective  10
    serve_4_10  user_4    1
    serve_4_10  capacity_10  15
    serve_4_11  objective  95
    serve_4_11  user_4    1
    serve_4_11  capacity_11  15
    serve_5_0  objective  35
    serve_5_0  user_5    1
    serve_5_0  capacity_0  14
    serve_5_1  objective  66
    serve_5_1  user_5    1
    serve_5_1  capacity_1  14
    serve_5_2  objective  93
    serve_5_2  user_5    1
    serve_5_2  capacity_2  14
    serve_5_3  objective  107
    serve_5_3  user_5    1
    serve_5_3  capacity_3  14
    serve_5_4  objective  48
    serve_5_4  user_5    1
    serve_5_4  capacity_4  14
    serve_5_5  user_5    1
    serve_5_5  capacity_5  14
    serve_5_6  objective  34
    serve_5_6  user_5    1
    serve_5_6  capacity_6  14
    serve_5_7  objective  38
    serve_5_7  user_5    1
    serve_5_7  capacity_7  14
    serve_5_8  objective  37
    serve_5_8  user_5    1
    serve_5_8  capacity_8  14
    serve_5_9  objective  9
    serve_5_9  user_5    1
    serve_5_9  capacity_9  14
    serve_5_10  objective  38
    serve_5_10  user_5    1
    serve_5_10  capacity_10  14
    serve_5_11  objective  91
    serve_5_11  user_5    1
    serve_5_11  capacity_11  14
    serve_6_0  objective  35
    serve_6_0  user_6    1
    serve_6_0  capacity_0  17
    serve_6_1  objective  34
    serve_6_1  user_6    1
    serve_6_1  capacity_1  17
    serve_6_2  objective  59
    serve_6_2  user_6    1
    serve_6_2  capacity_2  17
    serve_6_3  objective  73
    serve_6_3  user_6    1
    serve_6_3  capacity_3  17
    serve_6_4  objective  39
    serve_6_4  user_6    1
    serve_6_4  capacity_4  17
    serve_6_5  objective  34
    serve_6_5  user_6    1
    serve_6_5  capacity_5  17
    serve_6_6  user_6    1
    serve_6_6  capacity_6  17
    serve_6_7  objective  49
    serve_6_7  user_6    1
    serve_6_7  capacity_7  17
    serve_6_8  objective  14
    serve_6_8  user_6    1
    serve_6_8  capacity_8  17
    serve_6_9  objective  33
    serve_6_9  user_6    1
    serve_6_9  capacity_9  17
    serve_6_10  objective  31
    serve_6_10  user_6    1
    serve_6_10  capacity_10  17
    serve_6_11  objective  62
    serve_6_11  user_6    1
    serve_6_11  capacity_11  17
    serve_7_0  objective  15
    serve_7_0  user_7    1
    serve_7_0  capacity_0  4
    serve_7_1  objective  65
    serve_7_1  user_7    1
    serve_7_1  capacity_1  4
    serve_7_2  objective  95
    serve_7_2  user_7    1
    serve_7_2  capacity_2  4
    serve_7_3  objective  115
    serve_7_3  user_7    1
    serve_7_3  capacity_3  4
    serve_7_4  objective  81
    serve_7_4  user_7    1
    serve_7_4  capacity_4  4
    serve_7_5  objective  38
    serve_7_5  user_7    1
    serve_7_5  capacity_5  4
    serve_7_6  objective  49
    serve_7_6  user_7    1
    serve_7_6  capacity_6  4
    serve_7_7  user_7    1
    serve_7_7  capacity_7  4
    serve_7_8  objective  38
    serve_7_8  user_7    1
    serve_7_8  capacity_8  4
    serve_7_9  objective  47
    serve_7_9  user_7    1
    serve_7_9  capacity_9  4
    serve_7_10  objective  71
    serve_7_10  user_7    1
    serve_7_10  capacity_10  4
    serve_7_11  objective  78
    serve_7_11  user_7    1
    serve_7_11  capacity_11  4
    serve_8_0  objective  24
    serve_8_0  user_8    1
    serve_8_0  capacity_0  2
    serve_8_1  objective  30
    serve_8_1  user_8    1
    serve_8_1  capacity_1  2
    serve_8_2  objective  60
    serve_8_2  user_8    1
    serve_8_2  capacity_2  2
    serve_8_3  objective  77
    serve_8_3  user_8    1
    serve_8_3  capacity_3  2
    serve_8_4  objective  53
    serve_8_4  user_8    1
    serve_8_4  capacity_4  2
    serve_8_5  objective  37
    serve_8_5  user_8    1
    serve_8_5  capacity_5  2
    serve_8_6  objective  14
    serve_8_6  user_8    1
    serve_8_6  capacity_6  2
    serve_8_7  objective  38
    serve_8_7  user_8    1
    serve_8_7  capacity_7  2
    serve_8_8  user_8    1
    serve_8_8  capacity_8  2
    serve_8_9  objective  40
    serve_8_9  user_8    1
    serve_8_9  capacity_9  2
    serve_8_10  objective  45
    serve_8_10  user_8    1
    serve_8_10  capacity_10  2
    serve_8_11  objective  54
    serve_8_11  user_8    1
    serve_8_11  capacity_11  2
    serve_9_0  objective  42
    serve_9_0  user_9    1
    serve_9_0  capacity_0  17
    serve_9_1  objective  67
    serve_9_1  user_9    1
    serve_9_1  capacity_1  17
    serve_9_2  objective  92
    serve_9_2  user_9    1
    serve_9_2  capacity_2  17
    serve_9_3  objective  104
    serve_9_3  user_9    1
    serve_9_3  capacity_3  17
    serve_9_4  objective  40
    serve_9_4  user_9    1
    serve_9_4  capacity_4  17
    serve_9_5  objective  9
    serve_9_5  user_9    1
    serve_9_5  capacity_5  17
    serve_9_6  objective  33
    serve_9_6  user_9    1
    serve_9_6  capacity_6  17
    serve_9_7  objective  47
    serve_9_7  user_9    1
    serve_9_7  capacity_7  17
    serve_9_8  objective  40
    serve_9_8  user_9    1
    serve_9_8  capacity_8  17
    serve_9_9  user_9    1
    serve_9_9  capacity_9  17
    serve_9_10  objective  30
    serve_9_10  user_9    1
    serve_9_10  capacity_10  17
    serve_9_11  objective  94
    serve_9_11  user_9    1
    serve_9_11  capacity_11  17
    serve_10_0  objective  61
    serve_10_0  user_10   1
    serve_10_0  capacity_0  1
    serve_10_1  objective  60
    serve_10_1  user_10   1
    serve_10_1  capacity_1  1
    serve_10_2  objective  77
    serve_10_2  user_10   1
    serve_10_2  capacity_2  1
    serve_10_3  objective  82
    serve_10_3  user_10   1
    serve_10_3  capacity_3  1
    serve_10_4  objective  10
    serve_10_4  user_10   1
    serve_10_4  capacity_4  1
    serve_10_5  objective  38
    serve_10_5  user_10   1
    serve_10_5  capacity_5  1
    serve_10_6  objective  31
    serve_10_6  user_10   1
    serve_10_6  capacity_6  1
    serve_10_7  objective  71
    serve_10_7  user_10   1
    serve_10_7  capacity_7  1
    serve_10_8  objective  45
    serve_10_8  user_10   1
    serve_10_8  capacity_8  1
    serve_10_9  objective  30
    serve_10_9  user_10   1
    serve_10_9  capacity_9  1
    serve_10_10  user_10   1
    serve_10_10  capacity_10  1
    serve_10_11  objective  90
    serve_10_11  user_10   1
    serve_10_11  capacity_11  1
    serve_11_0  objective  66
    serve_11_0  user_11   1
    serve_11_0  capacity_0  11
    serve_11_1  objective  31
    serve_11_1  user_11   1
    serve_11_1  capacity_1  11
    serve_11_2  objective  37
    serve_11_2  user_11   1
    serve_11_2  capacity_2  11
    serve_11_3  objective  60
    serve_11_3  user_11   1
    serve_11_3  capacity_3  11
    serve_11_4  objective  95
    serve_11_4  user_11   1
    serve_11_4  capacity_4  11
    serve_11_5  objective  91
    serve_11_5  user_11   1
    serve_11_5  capacity_5  11
    serve_11_6  objective  62
    serve_11_6  user_11   1
    serve_11_6  capacity_6  11
    serve_11_7  objective  78
    serve_11_7  user_11   1
    serve_11_7  capacity_7  11
    serve_11_8  objective  54
    serve_11_8  user_11   1
    serve_11_8  capacity_8  11
    serve_11_9  objective  94
    serve_11_9  user_11   1
    serve_11_9  capacity_9  11
    serve_11_10  objective  90
    serve_11_10  user_11   1
    serve_11_10  capacity_10  11
    serve_11_11  user_11   1
    serve_11_11  capacity_11  11
    open_0    medians   1
    open_0    capacity_0  -43
    open_1    medians   1
    open_1    capacity_1  -43
    open_2    medians   1
    open_2    capacity_2  -43
    open_3    medians   1
    open_3    capacity_3  -43
    open_4    medians   1
    open_4    capacity_4  -43
    open_5    medians   1
    open_5    capacity_5  -43
    open_6    medians   1
    open_6    capacity_6  -43
    open_7    medians   1
    open_7    capacity_7  -43
    open_8    medians   1
    open_8    capacity_8  -43
    open_9    medians   1
    open_9    capacity_9  -43
    open_10   medians   1
    open_10   capacity_10  -43
    open_11   medians   1
    open_11   capacity_11  -43
    MARKER    'MARKER'                 'INTEND'
RHS
    RHS       user_0    1
    RHS       user_1    1
    RHS       user_2    1
    RHS       user_3    1
    RHS       user_4    1
    RHS       user_5    1
    RHS       user_6    1
    RHS       user_7    1
    RHS       user_8    1
    RHS       user_9    1
    RHS       user_10   1
    RHS       user_11   1
    RHS       medians   3
BOUNDS
 UP BOUND     serve_0_0  1
 UP BOUND     serve_0_1  1
 UP BOUND     serve_0_2  1
 UP BOUND     serve_0_3  1
 UP BOUND     serve_0_4  1
 UP BOUND     serve_0_5  1
 UP BOUND     serve_0_6  1
 UP BOUND     serve_0_7  1
 UP BOUND     serve_0_8  1
 UP BOUND     serve_0_9  1
 UP BOUND     serve_0_10  1
 UP BOUND     serve_0_11  1
 UP BOUND     serve_1_0  1
 UP BOUND     serve_1_1  1
 UP BOUND     serve_1_2  1
 UP BOUND     serve_1_3  1
 UP BOUND     serve_1_4  1
 UP BOUND     serve_1_5  1
 UP BOUND     serve_1_6  1
 UP BOUND     serve_1_7  1
 UP BOUND     serve_1_8  1
 UP BOUND     serve_1_9  1
 UP BOUND     serve_1_10  1
 UP BOUND     serve_1_11  1
 UP BOUND     serve_2_0  1
 UP BOUND     serve_2_1  1
 UP BOUND     serve_2_2  1
 UP BOUND     serve_2_3  1
 UP BOUND     serve_2_4  1
 UP BOUND     serve_2_5  1
 UP BOUND     serve_2_6  1
 UP BOUND     serve_2_7  1
 UP BOUND     serve_2_8  1
 UP BOUND     serve_2_9  1
 UP BOUND     serve_2_10  1
 UP BOUND     serve_2_11  1
 UP BOUND     serve_3_0  1
 UP BOUND     serve_3_1  1
 UP BOUND     serve_3_2  1
 UP BOUND     serve_3_3  1
 UP BOUND     serve_3_4  1
 UP BOUND     serve_3_5  1
 UP BOUND     serve_3_6  1
 UP BOUND     serve_3_7  1
 UP BOUND     serve_3_8  1
 UP BOUND     serve_3_9  1
 UP BOUND     serve_3_10  1
 UP BOUND     serve_3_11  1
 UP BOUND     serve_4_0  1
 UP BOUND     serve_4_1  1
 UP BOUND     serve_4_2  1
 UP BOUND     serve_4_3  1
 UP BOUND     serve_4_4  1
 UP BOUND     serve_4_5  1
 UP BOUND     serve_4_6  1
 UP BOUND     serve_4_7  1
 UP BOUND     serve_4_8  1
 UP BOUND     serve_4_9  1
 UP BOUND     serve_4_10  1
 UP BOUND     serve_4_11  1
 UP BOUND     serve_5_0  1
 UP BOUND     serve_5_1  1
 UP BOUND     serve_5_2  1
 UP BOUND     serve_5_3  1
 UP BOUND     serve_5_4  1
 UP BOUND     serve_5_5  1
 UP BOUND     serve_5_6  1
 UP BOUND     serve_5_7  1
 UP BOUND     serve_5_8  1
 UP BOUND     serve_5_9  1
 UP BOUND     serve_5_10  1
 UP BOUND     serve_5_11  1
 UP BOUND     serve_6_0  1
 UP BOUND     serve_6_1  1
 UP BOUND     serve_6_2  1
 UP BOUND     serve_6_3  1
 UP BOUND     serve_6_4  1
 UP BOUND     serve_6_5  1
 UP BOUND     serve_6_6  1
 UP BOUND     serve_6_7  1
 UP BOUND     serve_6_8  1
 UP BOUND     serve_6_9  1
 UP BOUND     serve_6_10  1
 UP BOUND     serve_6_11  1
 UP BOUND     serve_7_0  1
 UP BOUND     serve_7_1  1
 UP BOUND     serve_7_2  1
 UP BOUND     serve_7_3  1
 UP BOUND     serve_7_4  1
 UP BOUND     serve_7_5  1
 UP BOUND     serve_7_6  1
 UP BOUND     serve_7_7  1
 UP BOUND     serve_7_8  1
 UP BOUND     serve_7_9  1
 UP BOUND     serve_7_10  1
 UP BOUND     serve_7_11  1
 UP BOUND     serve_8_0  1
 UP BOUND     serve_8_1  1
 UP BOUND     serve_8_2  1
 UP BOUND     serve_8_3  1
 UP BOUND     serve_8_4  1
 UP BOUND     serve_8_5  1
 UP BOUND     serve_8_6  1
 UP BOUND     serve_8_7  1
 UP BOUND     serve_8_8  1
 UP BOUND     serve_8_9  1
 UP BOUND     serve_8_10  1
 UP BOUND     serve_8_11  1
 UP BOUND     serve_9_0  1
 UP BOUND     serve_9_1  1
 UP BOUND     serve_9_2  1
 UP BOUND     serve_9_3  1
 UP BOUND     serve_9_4  1
 UP BOUND     serve_9_5  1
 UP BOUND     serve_9_6  1
 UP BOUND     serve_9_7  1
 UP BOUND     serve_9_8  1
 UP BOUND     serve_9_9  1
 UP BOUND     serve_9_10  1
 UP BOUND     serve_9_11  1
 UP BOUND     serve_10_0  1
 UP BOUND     serve_10_1  1
 UP BOUND     serve_10_2  1
 UP BOUND     serve_10_3  1
 UP BOUND     serve_10_4  1
 UP BOUND     serve_10_5  1
 UP BOUND     serve_10_6  1
 UP BOUND     serve_10_7  1
 UP BOUND     serve_10_8  1
 UP BOUND     serve_10_9  1
 UP BOUND     serve_10_10  1
 UP BOUND     serve_10_11  1
 UP BOUND     serve_11_0  1
 UP BOUND     serve_11_1  1
 UP BOUND     serve_11_2  1
 UP BOUND     serve_11_3  1
 UP BOUND     serve_11_4  1
 UP BOUND     serve_11_5  1
 UP BOUND     serve_11_6  1
 UP BOUND     serve_11_7  1
 UP BOUND     serve_11_8  1
 UP BOUND     serve_11_9  1
 UP BOUND     serve_11_10  1
 UP BOUND     serve_11_11  1
 UP BOUND     open_0    1
 UP BOUND     open_1    1
 UP BOUND     open_2    1
 UP BOUND     open_3    1
 UP BOUND     open_4    1
 UP BOUND     open_5    1
 UP BOUND     open_6    1
 UP BOUND     open_7    1
 UP BOUND     open_8    1
 UP BOUND     open_9    1
 UP BOUND     open_10   1
 UP BOUND     open_11   1
ENDATA
