NAME assignment
ROWS
 N  objective
 E  job_0
 E  job_1
 E  job_2
 E  job_3
 E  job_4
 E  job_5
 L  capacity_0
 L  capacity_1
 L  capacity_2
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    give_0_0  objective  32
    give_0_0  job_0     1
    give_0_0  capacity_0  22
    give_0_1  objective  48
    give_0_1  job_1     1
    give_0_1  capacity_0  18
    give_0_2  objective  21
    give_0_2  job_2     1
    give_0_2  capacity_0  15
    give_0_3  objective  43
    give_0_3  job_3     1
    give_0_3  capacity_0  10
    give_0_4  objective  37
    give_0_4  job_4     1
    give_0_4  capacity_0  11
    give_0_5  objective  10
    give_0_5  job_5     1
    give_0_5  capacity_0  5
    give_1_0  objective  26
    give_1_0  job_0     1
    give_1_0  capacity_1  6
    give_1_1  objective  45
    give_1_1  job_1     1
    give_1_1  capacity_1  5
    give_1_2  objective  32
    give_1_2  job_2     1
    give_1_2  capacity_1  8
    give_1_3  objective  11
    give_1_3  job_3     1
    give_1_3  capacity_1  22
    give_1_4  objective  41
    give_1_4  job_4     1
    give_1_4  capacity_1  18
    give_1_5  objective  39
    give_1_5  job_5     1
    give_1_5  capacity_1  24
    give_2_0  objective  44
    give_2_0  job_0     1
    give_2_0  capacity_2  15
    give_2_1  objective  17
    give_2_1  job_1     1
    give_2_1  capacity_2  17
    give_2_2  objective  13
    give_2_2  job_2     1
    give_2_2  capacity_2  25
    give_2_3  objective  45
    give_2_3  job_3     1
    give_2_3  capacity_2  20
    give_2_4  objective  10
    give_2_4  job_4     1
    give_2_4  capacity_2  18
    give_2_5  objective  32
    give_2_5  job_5     1
    give_2_5  capacity_2  16
    MARKER    'MARKER'                 'INTEND'
RHS
    RHS       job_0     1
    RHS       job_1     1
    RHS       job_2     1
    RHS       job_3     1
    RHS       job_4     1
    RHS       job_5     1
    RHS       capacity_0  26
    RHS       capacity_1  22
    RHS       capacity_2  29
BOUNDS
 UP BOUND     give_0_0  1
 UP BOUND     give_0_1  1
 UP BOUND     give_0_2  1
 UP BOUND     give_0_3  1
 UP BOUND     give_0_4  1
 UP BOUND     give_0_5  1
 UP BOUND     give_1_0  1
 UP BOUND     give_1_1  1
 UP BOUND     give_1_2  1
 UP BOUND     give_1_3  1
 UP BOUND     give_1_4  1
 UP BOUND     give_1_5  1
 UP BOUND     give_2_0  1
 UP BOUND     give_2_1  1
 UP BOUND     give_2_2  1
 UP BOUND     give_2_3  1
 UP BOUND     give_2_4  1
 UP BOUND     give_2_5  1
ENDATA
