NAME cutting_stock
ROWS
 N  objective
 G  demand_0
 G  demand_1
 G  demand_2
 G  demand_3
 G  demand_4
 G  demand_5
 L  width_0
 L  width_1
 L  width_2
 L  width_3
 L  width_4
 L  width_5
 L  width_6
 L  width_7
 L  width_8
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    cut_0_0   demand_0  1
    cut_0_0   width_0   45
    cut_0_1   demand_0  1
    cut_0_1   width_1   45
    cut_0_2   demand_0  1
    cut_0_2   width_2   45
    cut_0_3   demand_0  1
    cut_0_3   width_3   45
    cut_0_4   demand_0  1
    cut_0_4   width_4   45
    cut_0_5   demand_0  1
    cut_0_5   width_5   45
    cut_0_6   demand_0  1
    cut_0_6   width_6   45
    cut_0_7   demand_0  1
    cut_0_7   width_7   45
    cut_0_8   demand_0  1
    cut_0_8   width_8   45
    cut_1_0   demand_1  1
    cut_1_0   width_0   37
    cut_1_1   demand_1  1
    cut_1_1   width_1   37
    cut_1_2   demand_1  1
    cut_1_2   width_2   37
    cut_1_3   demand_1  1
    cut_1_3   width_3   37
    cut_1_4   demand_1  1
    cut_1_4   width_4   37
    cut_1_5   demand_1  1
    cut_1_5   width_5   37
    cut_1_6   demand_1  1
    cut_1_6   width_6   37
    cut_1_7   demand_1  1
    cut_1_7   width_7   37
    cut_1_8   demand_1  1
    cut_1_8   width_8   37
    cut_2_0   demand_2  1
    cut_2_0   width_0   32
    cut_2_1   demand_2  1
    cut_2_1   width_1   32
    cut_2_2   demand_2  1
    cut_2_2   width_2   32
    cut_2_3   demand_2  1
    cut_2_3   width_3   32
    cut_2_4   demand_2  1
    cut_2_4   width_4   32
    cut_2_5   demand_2  1
    cut_2_5   width_5   32
    cut_2_6   demand_2  1
    cut_2_6   width_6   32
    cut_2_7   demand_2  1
    cut_2_7   width_7   32
    cut_2_8   demand_2  1
    cut_2_8   width_8   32
    cut_3_0   demand_3  1
    cut_3_0   width_0   23
    cut_3_1   demand_3  1
    cut_3_1   width_1   23
    cut_3_2   demand_3  1
    cut_3_2   width_2   23
    cut_3_3   demand_3  1
    cut_3_3   width_3   23
    cut_3_4   demand_3  1
    cut_3_4   width_4   23
    cut_3_5   demand_3  1
    cut_3_5   width_5   23
    cut_3_6   demand_3  1
    cut_3_6   width_6   23
    cut_3_7   demand_3  1
    cut_3_7   width_7   23
    cut_3_8   demand_3  1
    cut_3_8   width_8   23
    cut_4_0   demand_4  1
    cut_4_0   width_0   24
    cut_4_1   demand_4  1
    cut_4_1   width_1   24
    cut_4_2   demand_4  1
    cut_4_2   width_2   24
    cut_4_3   demand_4  1
    cut_4_3   width_3   24
    cut_4_4   demand_4  1
    cut_4_4   width_4   24
    cut_4_5   demand_4  1
    cut_4_5   width_5   24
    cut_4_6   demand_4  1
    cut_4_6   width_6   24
    cut_4_7   demand_4  1
    cut_4_7   width_7   24
    cut_4_8   demand_4  1
    cut_4_8   width_8   24
    cut_5_0   demand_5  1
    cut_5_0   width_0   14
    cut_5_1   demand_5  1
    cut_5_1   width_1   14
    cut_5_2   demand_5  1
    cut_5_2   width_2   14
    cut_5_3   demand_5  1
    cut_5_3   width_3   14
    cut_5_4   demand_5  1
    cut_5_4   width_4   14
    cut_5_5   demand_5  1
    cut_5_5   width_5   14
    cut_5_6   demand_5  1
    cut_5_6   width_6   14
    cut_5_7   demand_5  1
    cut_5_7   width_7   14
    cut_5_8   demand_5  1
    cut_5_8   width_8   14
    use_0     objective  1
    use_0     width_0   -100
    use_1     objective  1
    use_1     width_1   -100
    use_2     objective  1
    use_2     width_2   -100
    use_3     objective  1
    use_3     width_3   -100
    use_4     objective  1
    use_4     width_4   -100
    use_5     objective  1
    use_5     width_5   -100
    use_6     objective  1
    use_6     width_6   -100
    use_7     objective  1
    use_7     width_7   -100
    use_8     objective  1
    use_8     width_8   -100
    MARKER    'MARKER'                 'INTEND'
RHS
    RHS       demand_0  2
    RHS       demand_1  2
    RHS       demand_2  3
    RHS       demand_3  7
    RHS       demand_4  6
    RHS       demand_5  8
BOUNDS
 UP BOUND     cut_0_0   2
 UP BOUND     cut_0_1   2
 UP BOUND     cut_0_2   2
 UP BOUND     cut_0_3   2
 UP BOUND     cut_0_4   2
 UP BOUND     cut_0_5   2
 UP BOUND     cut_0_6   2
 UP BOUND     cut_0_7   2
 UP BOUND     cut_0_8   2
 UP BOUND     cut_1_0   2
 UP BOUND     cut_1_1   2
 UP BOUND     cut_1_2   2
 UP BOUND     cut_1_3   2
 UP BOUND     cut_1_4   2
 UP BOUND     cut_1_5   2
 UP BOUND     cut_1_6   2
 UP BOUND     cut_1_7   2
 UP BOUND     cut_1_8   2
 UP BOUND     cut_2_0   3
 UP BOUND     cut_2_1   3
 UP BOUND     cut_2_2   3
 UP BOUND     cut_2_3   3
 UP BOUND     cut_2_4   3
 UP BOUND     cut_2_5   3
 UP BOUND     cut_2_6   3
 UP BOUND     cut_2_7   3
 UP BOUND     cut_2_8   3
 UP BOUND     cut_3_0   4
 UP BOUND     cut_3_1   4
 UP BOUND     cut_3_2   4
 UP BOUND     cut_3_3   4
 UP BOUND     cut_3_4   4
 UP BOUND     cut_3_5   4
 UP BOUND     cut_3_6   4
 UP BOUND     cut_3_7   4
 UP BOUND     cut_3_8   4
 UP BOUND     cut_4_0   4
 UP BOUND     cut_4_1   4
 UP BOUND     cut_4_2   4
 UP BOUND     cut_4_3   4
 UP BOUND     cut_4_4   4
 UP BOUND     cut_4_5   4
 UP BOUND     cut_4_6   4
 UP BOUND     cut_4_7   4
 UP BOUND     cut_4_8   4
 UP BOUND     cut_5_0   7
 UP BOUND     cut_5_1   7
 UP BOUND     cut_5_2   7
 UP BOUND     cut_5_3   7
 UP BOUND     cut_5_4   7
 UP BOUND     cut_5_5   7
 UP BOUND     cut_5_6   7
 UP BOUND     cut_5_7   7
 UP BOUND     cut_5_8   7
 UP BOUND     use_0     1
 UP BOUND     use_1     1
 UP BOUND     use_2     1
 UP BOUND     use_3     1
 UP BOUND     use_4     1
 UP BOUND     use_5     1
 UP BOUND     use_6     1
 UP BOUND     use_7     1
 UP BOUND     use_8     1
ENDATA
