NAME assignment
OBJSENSE
    MAX
ROWS
 N  objective
 E  job_0
 E  job_1
 E  job_2
 E  job_3
 E  job_4
 E  job_5
 E  job_6
 E  job_7
 E  job_8
 E  job_9
 E  job_10
 E  job_11
 E  job_12
 E  job_13
 E  job_14
 E  job_15
 L  capacity_0
 L  capacity_1
 L  capacity_2
 L  capacity_3
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    give_0_0  objective  -45
    give_0_0  job_0     1
    give_0_0  capacity_0  22
    give_0_1  objective  -15
    give_0_1  job_1     1
    give_0_1  capacity_0  18
    give_0_2  objective  -33
    give_0_2  job_2     1
    give_0_2  capacity_0  15
    give_0_3  objective  -39
    give_0_3  job_3     1
    give_0_3  capacity_0  10
    give_0_4  objective  -44
    give_0_4  job_4     1
    give_0_4  capacity_0  11
    give_0_5  objective  -31
    give_0_5  job_5     1
    give_0_5  capacity_0  5
    give_0_6  objective  -25
    give_0_6  job_6     1
    give_0_6  capacity_0  6
    give_0_7  objective  -22
    give_0_7  job_7     1
    give_0_7  capacity_0  5
    give_0_8  objective  -27
    give_0_8  job_8     1
    give_0_8  capacity_0  8
    give_0_9  objective  -29
    give_0_9  job_9     1
    give_0_9  capacity_0  22
    give_0_10  objective  -39
    give_0_10  job_10    1
    give_0_10  capacity_0  18
    give_0_11  objective  -46
    give_0_11  job_11    1
    give_0_11  capacity_0  24
    give_0_12  objective  -12
    give_0_12  job_12    1
    give_0_12  capacity_0  15
    give_0_13  objective  -48
    give_0_13  job_13    1
    give_0_13  capacity_0  17
    give_0_14  objective  -31
    give_0_14  job_14    1
    give_0_14  capacity_0  25
    give_0_15  objective  -24
    give_0_15  job_15    1
    give_0_15  capacity_0  20
    give_1_0  objective  -37
    give_1_0  job_0     1
    give_1_0  capacity_1  18
    give_1_1  objective  -33
    give_1_1  job_1     1
    give_1_1  capacity_1  16
    give_1_2  objective  -20
    give_1_2  job_2     1
    give_1_2  capacity_1  16
    give_1_3  objective  -23
    give_1_3  job_3     1
    give_1_3  capacity_1  24
    give_1_4  objective  -39
    give_1_4  job_4     1
    give_1_4  capacity_1  10
    give_1_5  objective  -34
    give_1_5  job_5     1
    give_1_5  capacity_1  22
    give_1_6  objective  -30
    give_1_6  job_6     1
    give_1_6  capacity_1  19
    give_1_7  objective  -23
    give_1_7  job_7     1
    give_1_7  capacity_1  5
    give_1_8  objective  -41
    give_1_8  job_8     1
    give_1_8  capacity_1  13
    give_1_9  objective  -26
    give_1_9  job_9     1
    give_1_9  capacity_1  23
    give_1_10  objective  -23
    give_1_10  job_10    1
    give_1_10  capacity_1  16
    give_1_11  objective  -46
    give_1_11  job_11    1
    give_1_11  capacity_1  5
    give_1_12  objective  -20
    give_1_12  job_12    1
    give_1_12  capacity_1  21
    give_1_13  objective  -19
    give_1_13  job_13    1
    give_1_13  capacity_1  20
    give_1_14  objective  -39
    give_1_14  job_14    1
    give_1_14  capacity_1  22
    give_1_15  objective  -35
    give_1_15  job_15    1
    give_1_15  capacity_1  8
    give_2_0  objective  -11
    give_2_0  job_0     1
    give_2_0  capacity_2  6
    give_2_1  objective  -13
    give_2_1  job_1     1
    give_2_1  capacity_2  23
    give_2_2  objective  -25
    give_2_2  job_2     1
    give_2_2  capacity_2  5
    give_2_3  objective  -44
    give_2_3  job_3     1
    give_2_3  capacity_2  16
    give_2_4  objective  -26
    give_2_4  job_4     1
    give_2_4  capacity_2  6
    give_2_5  objective  -42
    give_2_5  job_5     1
    give_2_5  capacity_2  11
    give_2_6  objective  -22
    give_2_6  job_6     1
    give_2_6  capacity_2  15
    give_2_7  objective  -19
    give_2_7  job_7     1
    give_2_7  capacity_2  13
    give_2_8  objective  -42
    give_2_8  job_8     1
    give_2_8  capacity_2  13
    give_2_9  objective  -45
    give_2_9  job_9     1
    give_2_9  capacity_2  5
    give_2_10  objective  -13
    give_2_10  job_10    1
    give_2_10  capacity_2  5
    give_2_11  objective  -12
    give_2_11  job_11    1
    give_2_11  capacity_2  7
    give_2_12  objective  -37
    give_2_12  job_12    1
    give_2_12  capacity_2  5
    give_2_13  objective  -23
    give_2_13  job_13    1
    give_2_13  capacity_2  19
    give_2_14  objective  -33
    give_2_14  job_14    1
    give_2_14  capacity_2  16
    give_2_15  objective  -16
    give_2_15  job_15    1
    give_2_15  capacity_2  18
    give_3_0  objective  -45
    give_3_0  job_0     1
    give_3_0  capacity_3  10
    give_3_1  objective  -28
    give_3_1  job_1     1
    give_3_1  capacity_3  17
    give_3_2  objective  -46
    give_3_2  job_2     1
    give_3_2  capacity_3  21
    give_3_3  objective  -42
    give_3_3  job_3     1
    give_3_3  capacity_3  13
    give_3_4  objective  -38
    give_3_4  job_4     1
    give_3_4  capacity_3  14
    give_3_5  objective  -19
    give_3_5  job_5     1
    give_3_5  capacity_3  25
    give_3_6  objective  -41
    give_3_6  job_6     1
    give_3_6  capacity_3  21
    give_3_7  objective  -12
    give_3_7  job_7     1
    give_3_7  capacity_3  25
    give_3_8  objective  -33
    give_3_8  job_8     1
    give_3_8  capacity_3  12
    give_3_9  objective  -26
    give_3_9  job_9     1
    give_3_9  capacity_3  19
    give_3_10  objective  -50
    give_3_10  job_10    1
    give_3_10  capacity_3  24
    give_3_11  objective  -18
    give_3_11  job_11    1
    give_3_11  capacity_3  18
    give_3_12  objective  -48
    give_3_12  job_12    1
    give_3_12  capacity_3  22
    give_3_13  objective  -13
    give_3_13  job_13    1
    give_3_13  capacity_3  19
    give_3_14  objective  -35
    give_3_14  job_14    1
    give_3_14  capacity_3  19
    give_3_15  objective  -33
    give_3_15  job_15    1
    give_3_15  capacity_3  13
    MARKER    'MARKER'                 'INTEND'
RHS
    RHS       objective  -1000
    RHS       job_0     1
    RHS       job_1     1
    RHS       job_2     1
    RHS       job_3     1
    RHS       job_4     1
    RHS       job_5     1
    RHS       job_6     1
    RHS       job_7     1
    RHS       job_8     1
    RHS       job_9     1
    RHS       job_10    1
    RHS       job_11    1
    RHS       job_12    1
    RHS       job_13    1
    RHS       job_14    1
    RHS       job_15    1
    RHS       capacity_0  48
    RHS       capacity_1  51
    RHS       capacity_2  48
    RHS       capacity_3  58
BOUNDS
 UP BOUND     give_0_0  1
 UP BOUND     give_0_1  1
 UP BOUND     give_0_2  1
 UP BOUND     give_0_3  1
 UP BOUND     give_0_4  1
 UP BOUND     give_0_5  1
 UP BOUND     give_0_6  1
 UP BOUND     give_0_7  1
 UP BOUND     give_0_8  1
 UP BOUND     give_0_9  1
 UP BOUND     give_0_10  1
 UP BOUND     give_0_11  1
 UP BOUND     give_0_12  1
 UP BOUND     give_0_13  1
 UP BOUND     give_0_14  1
 UP BOUND     give_0_15  1
 UP BOUND     give_1_0  1
 UP BOUND     give_1_1  1
 UP BOUND     give_1_2  1
 UP BOUND     give_1_3  1
 UP BOUND     give_1_4  1
 UP BOUND     give_1_5  1
 UP BOUND     give_1_6  1
 UP BOUND     give_1_7  1
 UP BOUND     give_1_8  1
 UP BOUND     give_1_9  1
 UP BOUND     give_1_10  1
 UP BOUND     give_1_11  1
 UP BOUND     give_1_12  1
 UP BOUND     give_1_13  1
 UP BOUND     give_1_14  1
 UP BOUND     give_1_15  1
 UP BOUND     give_2_0  1
 UP BOUND     give_2_1  1
 UP BOUND     give_2_2  1
 UP BOUND     give_2_3  1
 UP BOUND     give_2_4  1
 UP BOUND     give_2_5  1
 UP BOUND     give_2_6  1
 UP BOUND     give_2_7  1
 UP BOUND     give_2_8  1
 UP BOUND     give_2_9  1
 UP BOUND     give_2_10  1
 UP BOUND     give_2_11  1
 UP BOUND     give_2_12  1
 UP BOUND     give_2_13  1
 UP BOUND     give_2_14  1
 UP BOUND     give_2_15  1
 UP BOUND     give_3_0  1
 UP BOUND     give_3_1  1
 UP BOUND     give_3_2  1
 UP BOUND     give_3_3  1
 UP BOUND     give_3_4  1
 UP BOUND     give_3_5  1
 UP BOUND     give_3_6  1
 UP BOUND     give_3_7  1
 UP BOUND     give_3_8  1
 UP BOUND     give_3_9  1
 UP BOUND     give_3_10  1
 UP BOUND     give_3_11  1
 UP BOUND     give_3_12  1
 UP BOUND     give_3_13  1
 UP BOUND     give_3_14  1
 UP BOUND     give_3_15  1
ENDATA
