NAME vehicle_routing
ROWS
 N  objective
 E  enter_1
 E  leave_1
 G  demand_1
 G  ready_1
 E  enter_2
 E  leave_2
 G  demand_2
 G  ready_2
 E  enter_3
 E  leave_3
 G  demand_3
 G  ready_3
 E  enter_4
 E  leave_4
 G  demand_4
 G  ready_4
 E  enter_5
 E  leave_5
 G  demand_5
 G  ready_5
 E  enter_6
 E  leave_6
 G  demand_6
 G  ready_6
 E  enter_7
 E  leave_7
 G  demand_7
 G  ready_7
 E  enter_8
 E  leave_8
 G  demand_8
 G  ready_8
 E  enter_9
 E  leave_9
 G  demand_9
 G  ready_9
 E  enter_10
 E  leave_10
 G  demand_10
 G  ready_10
 E  enter_11
 E  leave_11
 G  demand_11
 G  ready_11
 E  enter_12
 E  leave_12
 G  demand_12
 G  ready_12
 E  enter_13
 E  leave_13
 G  demand_13
 G  ready_13
 E  enter_14
 E  leave_14
 G  demand_14
 G  ready_14
 E  enter_15
 E  leave_15
 G  demand_15
 G  ready_15
 E  enter_16
 E  leave_16
 G  demand_16
 G  ready_16
 E  enter_17
 E  leave_17
 G  demand_17
 G  ready_17
 E  enter_18
 E  leave_18
 G  demand_18
 G  ready_18
 E  enter_19
 E  leave_19
 G  demand_19
 G  ready_19
 E  enter_20
 E  leave_20
 G  demand_20
 G  ready_20
 L  fleet
 L  load_1_2
 L  time_1_2
 L  load_1_3
 L  time_1_3
 L  load_1_4
 L  time_1_4
 L  load_1_5
 L  time_1_5
 L  load_1_6
 L  time_1_6
 L  load_1_7
 L  time_1_7
 L  load_1_8
 L  time_1_8
 L  load_1_9
 L  time_1_9
 L  load_1_10
 L  time_1_10
 L  load_1_11
 L  time_1_11
 L  load_1_12
 L  time_1_12
 L  load_1_13
 L  time_1_13
 L  load_1_14
 L  time_1_14
 L  load_1_15
 L  time_1_15
 L  load_1_16
 L  time_1_16
 L  load_1_17
 L  time_1_17
 L  load_1_18
 L  time_1_18
 L  load_1_19
 L  time_1_19
 L  load_1_20
 L  time_1_20
 L  load_2_1
 L  time_2_1
 L  load_2_3
 L  time_2_3
 L  load_2_4
 L  time_2_4
 L  load_2_5
 L  time_2_5
 L  load_2_6
 L  time_2_6
 L  load_2_7
 L  time_2_7
 L  load_2_8
 L  time_2_8
 L  load_2_9
 L  time_2_9
 L  load_2_10
 L  time_2_10
 L  load_2_11
 L  time_2_11
 L  load_2_12
 L  time_2_12
 L  load_2_13
 L  time_2_13
 L  load_2_14
 L  time_2_14
 L  load_2_15
 L  time_2_15
 L  load_2_16
 L  time_2_16
 L  load_2_17
 L  time_2_17
 L  load_2_18
 L  time_2_18
 L  load_2_19
 L  time_2_19
 L  load_2_20
 L  time_2_20
 L  load_3_1
 L  time_3_1
 L  load_3_2
 L  time_3_2
 L  load_3_4
 L  time_3_4
 L  load_3_5
 L  time_3_5
 L  load_3_6
 L  time_3_6
 L  load_3_7
 L  time_3_7
 L  load_3_8
 L  time_3_8
 L  load_3_9
 L  time_3_9
 L  load_3_10
 L  time_3_10
 L  load_3_11
 L  time_3_11
 L  load_3_12
 L  time_3_12
 L  load_3_13
 L  time_3_13
 L  load_3_14
 L  time_3_14
 L  load_3_15
 L  time_3_15
 L  load_3_16
 L  time_3_16
 L  load_3_17
 L  time_3_17
 L  load_3_18
 L  time_3_18
 L  load_3_19
 L  time_3_19
 L  load_3_20
 L  time_3_20
 L  load_4_1
 L  time_4_1
 L  load_4_2
 L  time_4_2
 L  load_4_3
 L  time_4_3
 L  load_4_5
 L  time_4_5
 L  load_4_6
 L  time_4_6
 L  load_4_7
 L  time_4_7
 L  load_4_8
 L  time_4_8
 L  load_4_9
 L  time_4_9
 L  load_4_10
 L  time_4_10
 L  load_4_11
 L  time_4_11
 L  load_4_12
 L  time_4_12
 L  load_4_13
 L  time_4_13
 L  load_4_14
 L  time_4_14
 L  load_4_15
 L  time_4_15
 L  load_4_16
 L  time_4_16
 L  load_4_17
 L  time_4_17
 L  load_4_18
 L  time_4_18
 L  load_4_19
 L  time_4_19
 L  load_4_20
 L  time_4_20
 L  load_5_1
 L  time_5_1
 L  load_5_2
 L  time_5_2
 L  load_5_3
 L  time_5_3
 L  load_5_4
 L  time_5_4
 L  load_5_6
 L  time_5_6
 L  load_5_7
 L  time_5_7
 L  load_5_8
 L  time_5_8
 L  load_5_9
 L  time_5_9
 L  load_5_10
 L  time_5_10
 L  load_5_11
 L  time_5_11
 L  load_5_12
 L  time_5_12
 L  load_5_13
 L  time_5_13
 L  load_5_14
 L  time_5_14
 L  load_5_15
 L  time_5_15
 L  load_5_16
 L  time_5_16
 L  load_5_17
 L  time_5_17
 L  load_5_18
 L  time_5_18
 L  load_5_19
 L  time_5_19
 L  load_5_20
 L  time_5_20
 L  load_6_1
 L  time_6_1
 L  load_6_2
 L  time_6_2
 L  load_6_3
 L  time_6_3
 L  load_6_4
 L  time_6_4
 L  load_6_5
 L  time_6_5
 L  load_6_7
 L  time_6_7
 L  load_6_8
 L  time_6_8
 L  load_6_9
 L  time_6_9
 L  load_6_10
 L  time_6_10
 L  load_6_11
 L  time_6_11
 L  load_6_12
 L  time_6_12
 L  load_6_13
 L  time_6_13
 L  load_6_14
 L  time_6_14
 L  load_6_15
 L  time_6_15
 L  load_6_16
 L  time_6_16
 L  load_6_17
 L  time_6_17
 L  load_6_18
 L  time_6_18
 L  load_6_19
 L  time_6_19
 L  load_6_20
 L  time_6_20
 L  load_7_1
 L  time_7_1
 L  load_7_2
 L  time_7_2
 L  load_7_3
 L  time_7_3
 L  load_7_4
 L  time_7_4
 L  load_7_5
 L  time_7_5
 L  load_7_6
 L  time_7_6
 L  load_7_8
 L  time_7_8
 L  load_7_9
 L  time_7_9
 L  load_7_10
 L  time_7_10
 L  load_7_11
 L  time_7_11
 L  load_7_12
 L  time_7_12
 L  load_7_13
 L  time_7_13
 L  load_7_14
 L  time_7_14
 L  load_7_15
 L  time_7_15
 L  load_7_16
 L  time_7_16
 L  load_7_17
 L  time_7_17
 L  load_7_18
 L  time_7_18
 L  load_7_19
 L  time_7_19
 L  load_7_20
 L  time_7_20
 L  load_8_1
 L  time_8_1
 L  load_8_2
 L  time_8_2
 L  load_8_3
 L  time_8_3
 L  load_8_4
 L  time_8_4
 L  load_8_5
 L  time_8_5
 L  load_8_6
 L  time_8_6
 L  load_8_7
 L  time_8_7
 L  load_8_9
 L  time_8_9
 L  load_8_10
 L  time_8_10
 L  load_8_11
 L  time_8_11
 L  load_8_12
 L  time_8_12
 L  load_8_13
 L  time_8_13
 L  load_8_14
 L  time_8_14
 L  load_8_15
 L  time_8_15
 L  load_8_16
 L  time_8_16
 L  load_8_17
 L  time_8_17
 L  load_8_18
 L  time_8_18
 L  load_8_19
 L  time_8_19
 L  load_8_20
 L  time_8_20
 L  load_9_1
 L  time_9_1
 L  load_9_2
 L  time_9_2
 L  load_9_3
 L  time_9_3
 L  load_9_4
 L  time_9_4
 L  load_9_5
 L  time_9_5
 L  load_9_6
 L  time_9_6
 L  load_9_7
 L  time_9_7
 L  load_9_8
 L  time_9_8
 L  load_9_10
 L  time_9_10
 L  load_9_11
 L  time_9_11
 L  load_9_12
 L  time_9_12
 L  load_9_13
 L  time_9_13
 L  load_9_14
 L  time_9_14
 L  load_9_15
 L  time_9_15
 L  load_9_16
 L  time_9_16
 L  load_9_17
 L  time_9_17
 L  load_9_18
 L  time_9_18
 L  load_9_19
 L  time_9_19
 L  load_9_20
 L  time_9_20
 L  load_10_1
 L  time_10_1
 L  load_10_2
 L  time_10_2
 L  load_10_3
 L  time_10_3
 L  load_10_4
 L  time_10_4
 L  load_10_5
 L  time_10_5
 L  load_10_6
 L  time_10_6
 L  load_10_7
 L  time_10_7
 L  load_10_8
 L  time_10_8
 L  load_10_9
 L  time_10_9
 L  load_10_11
 L  time_10_11
 L  load_10_12
 L  time_10_12
 L  load_10_13
 L  time_10_13
 L  load_10_14
 L  time_10_14
 L  load_10_15
 L  time_10_15
 L  load_10_16
 L  time_10_16
 L  load_10_17
 L  time_10_17
 L  load_10_18
 L  time_10_18
 L  load_10_19
 L  time_10_19
 L  load_10_20
 L  time_10_20
 L  load_11_1
 L  time_11_1
 L  load_11_2
 L  time_11_2
 L  load_11_3
 L  time_11_3
 L  load_11_4
 L  time_11_4
 L  load_11_5
 L  time_11_5
 L  load_11_6
 L  time_11_6
 L  load_11_7
 L  time_11_7
 L  load_11_8
 L  time_11_8
 L  load_11_9
 L  time_11_9
 L  load_11_10
 L  time_11_10
 L  load_11_12
 L  time_11_12
 L  load_11_13
 L  time_11_13
 L  load_11_14
 L  time_11_14
 L  load_11_15
 L  time_11_15
 L  load_11_16
 L  time_11_16
 L  load_11_17
 L  time_11_17
 L  load_11_18
 L  time_11_18
 L  load_11_19
 L  time_11_19
 L  load_11_20
 L  time_11_20
 L  load_12_1
 L  time_12_1
 L  load_12_2
 L  time_12_2
 L  load_12_3
 L  time_12_3
 L  load_12_4
 L  time_12_4
 L  load_12_5
 L  time_12_5
 L  load_12_6
 L  time_12_6
 L  load_12_7
 L  time_12_7
 L  load_12_8
 L  time_12_8
 L  load_12_9
 L  time_12_9
 L  load_12_10
 L  time_12_10
 L  load_12_11
 L  time_12_11
 L  load_12_13
 L  time_12_13
 L  load_12_14
 L  time_12_14
 L  load_12_15
 L  time_12_15
 L  load_12_16
 L  time_12_16
 L  load_12_17
 L  time_12_17
 L  load_12_18
 L  time_12_18
 L  load_12_19
 L  time_12_19
 L  load_12_20
 L  time_12_20
 L  load_13_1
 L  time_13_1
 L  load_13_2
 L  time_13_2
 L  load_13_3
 L  time_13_3
 L  load_13_4
 L  time_13_4
 L  load_13_5
 L  time_13_5
 L  load_13_6
 L  time_13_6
 L  load_13_7
 L  time_13_7
 L  load_13_8
 L  time_13_8
 L  load_13_9
 L  time_13_9
 L  load_13_10
 L  time_13_10
 L  load_13_11
 L  time_13_11
 L  load_13_12
 L  time_13_12
 L  load_13_14
 L  time_13_14
 L  load_13_15
 L  time_13_15
 L  load_13_16
 L  time_13_16
 L  load_13_17
 L  time_13_17
 L  load_13_18
 L  time_13_18
 L  load_13_19
 L  time_13_19
 L  load_13_20
 L  time_13_20
 L  load_14_1
 L  time_14_1
 L  load_14_2
 L  time_14_2
 L  load_14_3
 L  time_14_3
 L  load_14_4
 L  time_14_4
 L  load_14_5
 L  time_14_5
 L  load_14_6
 L  time_14_6
 L  load_14_7
 L  time_14_7
 L  load_14_8
 L  time_14_8
 L  load_14_9
 L  time_14_9
 L  load_14_10
 L  time_14_10
 L  load_14_11
 L  time_14_11
 L  load_14_12
 L  time_14_12
 L  load_14_13
 L  time_14_13
 L  load_14_15
 L  time_14_15
 L  load_14_16
 L  time_14_16
 L  load_14_17
 L  time_14_17
 L  load_14_18
 L  time_14_18
 L  load_14_19
 L  time_14_19
 L  load_14_20
 L  time_14_20
 L  load_15_1
 L  time_15_1
 L  load_15_2
 L  time_15_2
 L  load_15_3
 L  time_15_3
 L  load_15_4
 L  time_15_4
 L  load_15_5
 L  time_15_5
 L  load_15_6
 L  time_15_6
 L  load_15_7
 L  time_15_7
 L  load_15_8
 L  time_15_8
 L  load_15_9
 L  time_15_9
 L  load_15_10
 L  time_15_10
 L  load_15_11
 L  time_15_11
 L  load_15_12
 L  time_15_12
 L  load_15_13
 L  time_15_13
 L  load_15_14
 L  time_15_14
 L  load_15_16
 L  time_15_16
 L  load_15_17
 L  time_15_17
 L  load_15_18
 L  time_15_18
 L  load_15_19
 L  time_15_19
 L  load_15_20
 L  time_15_20
 L  load_16_1
 L  time_16_1
 L  load_16_2
 L  time_16_2
 L  load_16_3
 L  time_16_3
 L  load_16_4
 L  time_16_4
 L  load_16_5
 L  time_16_5
 L  load_16_6
 L  time_16_6
 L  load_16_7
 L  time_16_7
 L  load_16_8
 L  time_16_8
 L  load_16_9
 L  time_16_9
 L  load_16_10
 L  time_16_10
 L  load_16_11
 L  time_16_11
 L  load_16_12
 L  time_16_12
 L  load_16_13
 L  time_16_13
 L  load_16_14
 L  time_16_14
 L  load_16_15
 L  time_16_15
 L  load_16_17
 L  time_16_17
 L  load_16_18
 L  time_16_18
 L  load_16_19
 L  time_16_19
 L  load_16_20
 L  time_16_20
 L  load_17_1
 L  time_17_1
 L  load_17_2
 L  time_17_2
 L  load_17_3
 L  time_17_3
 L  load_17_4
 L  time_17_4
 L  load_17_5
 L  time_17_5
 L  load_17_6
 L  time_17_6
 L  load_17_7
 L  time_17_7
 L  load_17_8
 L  time_17_8
 L  load_17_9
 L  time_17_9
 L  load_17_10
 L  time_17_10
 L  load_17_11
 L  time_17_11
 L  load_17_12
 L  time_17_12
 L  load_17_13
 L  time_17_13
 L  load_17_14
 L  time_17_14
 L  load_17_15
 L  time_17_15
 L  load_17_16
 L  time_17_16
 L  load_17_18
 L  time_17_18
 L  load_17_19
 L  time_17_19
 L  load_17_20
 L  time_17_20
 L  load_18_1
 L  time_18_1
 L  load_18_2
 L  time_18_2
 L  load_18_3
 L  time_18_3
 L  load_18_4
 L  time_18_4
 L  load_18_5
 L  time_18_5
 L  load_18_6
 L  time_18_6
 L  load_18_7
 L  time_18_7
 L  load_18_8
 L  time_18_8
 L  load_18_9
 L  time_18_9
 L  load_18_10
 L  time_18_10
 L  load_18_11
 L  time_18_11
 L  load_18_12
 L  time_18_12
 L  load_18_13
 L  time_18_13
 L  load_18_14
 L  time_18_14
 L  load_18_15
 L  time_18_15
 L  load_18_16
 L  time_18_16
 L  load_18_17
 L  time_18_17
 L  load_18_19
 L  time_18_19
 L  load_18_20
 L  time_18_20
 L  load_19_1
 L  time_19_1
 L  load_19_2
 L  time_19_2
 L  load_19_3
 L  time_19_3
 L  load_19_4
 L  time_19_4
 L  load_19_5
 L  time_19_5
 L  load_19_6
 L  time_19_6
 L  load_19_7
 L  time_19_7
 L  load_19_8
 L  time_19_8
 L  load_19_9
 L  time_19_9
 L  load_19_10
 L  time_19_10
 L  load_19_11
 L  time_19_11
 L  load_19_12
 L  time_19_12
 L  load_19_13
 L  time_19_13
 L  load_19_14
 L  time_19_14
 L  load_19_15
 L  time_19_15
 L  load_19_16
 L  time_19_16
 L  load_19_17
 L  time_19_17
 L  load_19_18
 L  time_19_18
 L  load_19_20
 L  time_19_20
 L  load_20_1
 L  time_20_1
 L  load_20_2
 L  time_20_2
 L  load_20_3
 L  time_20_3
 L  load_20_4
 L  time_20_4
 L  load_20_5
 L  time_20_5
 L  load_20_6
 L  time_20_6
 L  load_20_7
 L  time_20_7
 L  load_20_8
 L  time_20_8
 L  load_20_9
 L  time_20_9
 L  load_20_10
 L  time_20_10
 L  load_20_11
 L  time_20_11
 L  load_20_12
 L  time_20_12
 L  load_20_13
 L  time_20_13
 L  load_20_14
 L  time_20_14
 L  load_20_15
 L  time_20_15
 L  load_20_16
 L  time_20_16
 L  load_20_17
 L  time_20_17
 L  load_20_18
 L  time_20_18
 L  load_20_19
 L  time_20_19
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    drive_0_1  objective  38
    drive_0_1  enter_1   1
    drive_0_1  fleet     1
    drive_0_2  objective  25
    drive_0_2  enter_2   1
    drive_0_2  fleet     1
    drive_0_3  objective  51
    drive_0_3  enter_3   1
    drive_0_3  fleet     1
    drive_0_4  objective  66
    drive_0_4  enter_4   1
    drive_0_4  fleet     1
    drive_0_5  objective  46
    drive_0_5  enter_5   1
    drive_0_5  fleet     1
    drive_0_6  objective  44
    drive_0_6  enter_6   1
    drive_0_6  fleet     1
    drive_0_7  objective  10
    drive_0_7  enter_7   1
    drive_0_7  fleet     1
    drive_0_8  objective  52
    drive_0_8  enter_8   1
    drive_0_8  fleet     1
    drive_0_9  objective  14
    drive_0_9  enter_9   1
    drive_0_9  fleet     1
    drive_0_10  objective  44
    drive_0_10  enter_10  1
    drive_0_10  fleet     1
    drive_0_11  objective  39
    drive_0_11  enter_11  1
    drive_0_11  fleet     1
    drive_0_12  objective  53
    drive_0_12  enter_12  1
    drive_0_12  fleet     1
    drive_0_13  objective  37
    drive_0_13  enter_13  1
    drive_0_13  fleet     1
    drive_0_14  objective  48
    drive_0_14  enter_14  1
    drive_0_14  fleet     1
    drive_0_15  objective  35
    drive_0_15  enter_15  1
    drive_0_15  fleet     1
    drive_0_16  objective  48
    drive_0_16  enter_16  1
    drive_0_16  fleet     1
    drive_0_17  objective  56
    drive_0_17  enter_17  1
    drive_0_17  fleet     1
    drive_0_18  objective  49
    drive_0_18  enter_18  1
    drive_0_18  fleet     1
    drive_0_19  objective  47
    drive_0_19  enter_19  1
    drive_0_19  fleet     1
    drive_0_20  objective  9
    drive_0_20  enter_20  1
    drive_0_20  fleet     1
    drive_1_0  objective  38
    drive_1_0  leave_1   1
    drive_1_2  objective  51
    drive_1_2  leave_1   1
    drive_1_2  enter_2   1
    drive_1_2  load_1_2  1000
    drive_1_2  time_1_2  1000
    drive_1_3  objective  81
    drive_1_3  leave_1   1
    drive_1_3  enter_3   1
    drive_1_3  load_1_3  1000
    drive_1_3  time_1_3  1000
    drive_1_4  objective  100
    drive_1_4  leave_1   1
    drive_1_4  enter_4   1
    drive_1_4  load_1_4  1000
    drive_1_4  time_1_4  1000
    drive_1_5  objective  71
    drive_1_5  leave_1   1
    drive_1_5  enter_5   1
    drive_1_5  load_1_5  1000
    drive_1_5  time_1_5  1000
    drive_1_6  objective  35
    drive_1_6  leave_1   1
    drive_1_6  enter_6   1
    drive_1_6  load_1_6  1000
    drive_1_6  time_1_6  1000
    drive_1_7  objective  36
    drive_1_7  leave_1   1
    drive_1_7  enter_7   1
    drive_1_7  load_1_7  1000
    drive_1_7  time_1_7  1000
    drive_1_8  objective  15
    drive_1_8  leave_1   1
    drive_1_8  enter_8   1
    drive_1_8  load_1_8  1000
    drive_1_8  time_1_8  1000
    drive_1_9  objective  24
    drive_1_9  leave_1   1
    drive_1_9  enter_9   1
    drive_1_9  load_1_9  1000
    drive_1_9  time_1_9  1000
    drive_1_10  objective  43
    drive_1_10  leave_1   1
    drive_1_10  enter_10  1
    drive_1_10  load_1_10  1000
    drive_1_10  time_1_10  1000
    drive_1_11  objective  61
    drive_1_11  leave_1   1
    drive_1_11  enter_11  1
    drive_1_11  load_1_11  1000
    drive_1_11  time_1_11  1000
    drive_1_12  objective  66
    drive_1_12  leave_1   1
    drive_1_12  enter_12  1
    drive_1_12  load_1_12  1000
    drive_1_12  time_1_12  1000
    drive_1_13  objective  51
    drive_1_13  leave_1   1
    drive_1_13  enter_13  1
    drive_1_13  load_1_13  1000
    drive_1_13  time_1_13  1000
    drive_1_14  objective  68
    drive_1_14  leave_1   1
    drive_1_14  enter_14  1
    drive_1_14  load_1_14  1000
    drive_1_14  time_1_14  1000
    drive_1_15  objective  13
    drive_1_15  leave_1   1
    drive_1_15  enter_15  1
    drive_1_15  load_1_15  1000
    drive_1_15  time_1_15  1000
    drive_1_16  objective  47
    drive_1_16  leave_1   1
    drive_1_16  enter_16  1
    drive_1_16  load_1_16  1000
    drive_1_16  time_1_16  1000
    drive_1_17  objective  81
    drive_1_17  leave_1   1
    drive_1_17  enter_17  1
    drive_1_17  load_1_17  1000
    drive_1_17  time_1_17  1000
    drive_1_18  objective  84
    drive_1_18  leave_1   1
    drive_1_18  enter_18  1
    drive_1_18  load_1_18  1000
    drive_1_18  time_1_18  1000
    drive_1_19  objective  85
    drive_1_19  leave_1   1
    drive_1_19  enter_19  1
    drive_1_19  load_1_19  1000
    drive_1_19  time_1_19  1000
    drive_1_20  objective  43
    drive_1_20  leave_1   1
    drive_1_20  enter_20  1
    drive_1_20  load_1_20  1000
    drive_1_20  time_1_20  1000
    drive_2_0  objective  25
    drive_2_0  leave_2   1
    drive_2_1  objective  51
    drive_2_1  enter_1   1
    drive_2_1  leave_2   1
    drive_2_1  load_2_1  1000
    drive_2_1  time_2_1  1000
    drive_2_3  objective  31
    drive_2_3  leave_2   1
    drive_2_3  enter_3   1
    drive_2_3  load_2_3  1000
    drive_2_3  time_2_3  1000
    drive_2_4  objective  51
    drive_2_4  leave_2   1
    drive_2_4  enter_4   1
    drive_2_4  load_2_4  1000
    drive_2_4  time_2_4  1000
    drive_2_5  objective  65
    drive_2_5  leave_2   1
    drive_2_5  enter_5   1
    drive_2_5  load_2_5  1000
    drive_2_5  time_2_5  1000
    drive_2_6  objective  67
    drive_2_6  leave_2   1
    drive_2_6  enter_6   1
    drive_2_6  load_2_6  1000
    drive_2_6  time_2_6  1000
    drive_2_7  objective  35
    drive_2_7  leave_2   1
    drive_2_7  enter_7   1
    drive_2_7  load_2_7  1000
    drive_2_7  time_2_7  1000
    drive_2_8  objective  66
    drive_2_8  leave_2   1
    drive_2_8  enter_8   1
    drive_2_8  load_2_8  1000
    drive_2_8  time_2_8  1000
    drive_2_9  objective  31
    drive_2_9  leave_2   1
    drive_2_9  enter_9   1
    drive_2_9  load_2_9  1000
    drive_2_9  time_2_9  1000
    drive_2_10  objective  68
    drive_2_10  leave_2   1
    drive_2_10  enter_10  1
    drive_2_10  load_2_10  1000
    drive_2_10  time_2_10  1000
    drive_2_11  objective  61
    drive_2_11  leave_2   1
    drive_2_11  enter_11  1
    drive_2_11  load_2_11  1000
    drive_2_11  time_2_11  1000
    drive_2_12  objective  31
    drive_2_12  leave_2   1
    drive_2_12  enter_12  1
    drive_2_12  load_2_12  1000
    drive_2_12  time_2_12  1000
    drive_2_13  objective  61
    drive_2_13  leave_2   1
    drive_2_13  enter_13  1
    drive_2_13  load_2_13  1000
    drive_2_13  time_2_13  1000
    drive_2_14  objective  24
    drive_2_14  leave_2   1
    drive_2_14  enter_14  1
    drive_2_14  load_2_14  1000
    drive_2_14  time_2_14  1000
    drive_2_15  objective  53
    drive_2_15  leave_2   1
    drive_2_15  enter_15  1
    drive_2_15  load_2_15  1000
    drive_2_15  time_2_15  1000
    drive_2_16  objective  35
    drive_2_16  leave_2   1
    drive_2_16  enter_16  1
    drive_2_16  load_2_16  1000
    drive_2_16  time_2_16  1000
    drive_2_17  objective  74
    drive_2_17  leave_2   1
    drive_2_17  enter_17  1
    drive_2_17  load_2_17  1000
    drive_2_17  time_2_17  1000
    drive_2_18  objective  57
    drive_2_18  leave_2   1
    drive_2_18  enter_18  1
    drive_2_18  load_2_18  1000
    drive_2_18  time_2_18  1000
    drive_2_19  objective  44
    drive_2_19  leave_2   1
    drive_2_19  enter_19  1
    drive_2_19  load_2_19  1000
    drive_2_19  time_2_19  1000
    drive_2_20  objective  17
    drive_2_20  leave_2   1
    drive_2_20  enter_20  1
    drive_2_20  load_2_20  1000
    drive_2_20  time_2_20  1000
    drive_3_0  objective  51
    drive_3_0  leave_3   1
    drive_3_1  objective  81
    drive_3_1  enter_1   1
    drive_3_1  leave_3   1
    drive_3_1  load_3_1  1000
    drive_3_1  time_3_1  1000
    drive_3_2  objective  31
    drive_3_2  enter_2   1
    drive_3_2  leave_3   1
    drive_3_2  load_3_2  1000
    drive_3_2  time_3_2  1000
    drive_3_4  objective  24
    drive_3_4  leave_3   1
    drive_3_4  enter_4   1
    drive_3_4  load_3_4  1000
    drive_3_4  time_3_4  1000
    drive_3_5  objective  79
    drive_3_5  leave_3   1
    drive_3_5  enter_5   1
    drive_3_5  load_3_5  1000
    drive_3_5  time_3_5  1000
    drive_3_6  objective  94
    drive_3_6  leave_3   1
    drive_3_6  enter_6   1
    drive_3_6  load_3_6  1000
    drive_3_6  time_3_6  1000
    drive_3_7  objective  60
    drive_3_7  leave_3   1
    drive_3_7  enter_7   1
    drive_3_7  load_3_7  1000
    drive_3_7  time_3_7  1000
    drive_3_8  objective  96
    drive_3_8  leave_3   1
    drive_3_8  enter_8   1
    drive_3_8  load_3_8  1000
    drive_3_8  time_3_8  1000
    drive_3_9  objective  60
    drive_3_9  leave_3   1
    drive_3_9  enter_9   1
    drive_3_9  load_3_9  1000
    drive_3_9  time_3_9  1000
    drive_3_10  objective  93
    drive_3_10  leave_3   1
    drive_3_10  enter_10  1
    drive_3_10  load_3_10  1000
    drive_3_10  time_3_10  1000
    drive_3_11  objective  78
    drive_3_11  leave_3   1
    drive_3_11  enter_11  1
    drive_3_11  load_3_11  1000
    drive_3_11  time_3_11  1000
    drive_3_12  objective  38
    drive_3_12  leave_3   1
    drive_3_12  enter_12  1
    drive_3_12  load_3_12  1000
    drive_3_12  time_3_12  1000
    drive_3_13  objective  82
    drive_3_13  leave_3   1
    drive_3_13  enter_13  1
    drive_3_13  load_3_13  1000
    drive_3_13  time_3_13  1000
    drive_3_14  objective  26
    drive_3_14  leave_3   1
    drive_3_14  enter_14  1
    drive_3_14  load_3_14  1000
    drive_3_14  time_3_14  1000
    drive_3_15  objective  83
    drive_3_15  leave_3   1
    drive_3_15  enter_15  1
    drive_3_15  load_3_15  1000
    drive_3_15  time_3_15  1000
    drive_3_16  objective  56
    drive_3_16  leave_3   1
    drive_3_16  enter_16  1
    drive_3_16  load_3_16  1000
    drive_3_16  time_3_16  1000
    drive_3_17  objective  85
    drive_3_17  leave_3   1
    drive_3_17  enter_17  1
    drive_3_17  load_3_17  1000
    drive_3_17  time_3_17  1000
    drive_3_18  objective  58
    drive_3_18  leave_3   1
    drive_3_18  enter_18  1
    drive_3_18  load_3_18  1000
    drive_3_18  time_3_18  1000
    drive_3_19  objective  34
    drive_3_19  leave_3   1
    drive_3_19  enter_19  1
    drive_3_19  load_3_19  1000
    drive_3_19  time_3_19  1000
    drive_3_20  objective  43
    drive_3_20  leave_3   1
    drive_3_20  enter_20  1
    drive_3_20  load_3_20  1000
    drive_3_20  time_3_20  1000
    drive_4_0  objective  66
    drive_4_0  leave_4   1
    drive_4_1  objective  100
    drive_4_1  enter_1   1
    drive_4_1  leave_4   1
    drive_4_1  load_4_1  1000
    drive_4_1  time_4_1  1000
    drive_4_2  objective  51
    drive_4_2  enter_2   1
    drive_4_2  leave_4   1
    drive_4_2  load_4_2  1000
    drive_4_2  time_4_2  1000
    drive_4_3  objective  24
    drive_4_3  enter_3   1
    drive_4_3  leave_4   1
    drive_4_3  load_4_3  1000
    drive_4_3  time_4_3  1000
    drive_4_5  objective  81
    drive_4_5  leave_4   1
    drive_4_5  enter_5   1
    drive_4_5  load_4_5  1000
    drive_4_5  time_4_5  1000
    drive_4_6  objective  107
    drive_4_6  leave_4   1
    drive_4_6  enter_6   1
    drive_4_6  load_4_6  1000
    drive_4_6  time_4_6  1000
    drive_4_7  objective  74
    drive_4_7  leave_4   1
    drive_4_7  enter_7   1
    drive_4_7  load_4_7  1000
    drive_4_7  time_4_7  1000
    drive_4_8  objective  115
    drive_4_8  leave_4   1
    drive_4_8  enter_8   1
    drive_4_8  load_4_8  1000
    drive_4_8  time_4_8  1000
    drive_4_9  objective  78
    drive_4_9  leave_4   1
    drive_4_9  enter_9   1
    drive_4_9  load_4_9  1000
    drive_4_9  time_4_9  1000
    drive_4_10  objective  104
    drive_4_10  leave_4   1
    drive_4_10  enter_10  1
    drive_4_10  load_4_10  1000
    drive_4_10  time_4_10  1000
    drive_4_11  objective  83
    drive_4_11  leave_4   1
    drive_4_11  enter_11  1
    drive_4_11  load_4_11  1000
    drive_4_11  time_4_11  1000
    drive_4_12  objective  61
    drive_4_12  leave_4   1
    drive_4_12  enter_12  1
    drive_4_12  load_4_12  1000
    drive_4_12  time_4_12  1000
    drive_4_13  objective  90
    drive_4_13  leave_4   1
    drive_4_13  enter_13  1
    drive_4_13  load_4_13  1000
    drive_4_13  time_4_13  1000
    drive_4_14  objective  49
    drive_4_14  leave_4   1
    drive_4_14  enter_14  1
    drive_4_14  load_4_14  1000
    drive_4_14  time_4_14  1000
    drive_4_15  objective  100
    drive_4_15  leave_4   1
    drive_4_15  enter_15  1
    drive_4_15  load_4_15  1000
    drive_4_15  time_4_15  1000
    drive_4_16  objective  79
    drive_4_16  leave_4   1
    drive_4_16  enter_16  1
    drive_4_16  load_4_16  1000
    drive_4_16  time_4_16  1000
    drive_4_17  objective  86
    drive_4_17  leave_4   1
    drive_4_17  enter_17  1
    drive_4_17  load_4_17  1000
    drive_4_17  time_4_17  1000
    drive_4_18  objective  54
    drive_4_18  leave_4   1
    drive_4_18  enter_18  1
    drive_4_18  load_4_18  1000
    drive_4_18  time_4_18  1000
    drive_4_19  objective  29
    drive_4_19  leave_4   1
    drive_4_19  enter_19  1
    drive_4_19  load_4_19  1000
    drive_4_19  time_4_19  1000
    drive_4_20  objective  58
    drive_4_20  leave_4   1
    drive_4_20  enter_20  1
    drive_4_20  load_4_20  1000
    drive_4_20  time_4_20  1000
    drive_5_0  objective  46
    drive_5_0  leave_5   1
    drive_5_1  objective  71
    drive_5_1  enter_1   1
    drive_5_1  leave_5   1
    drive_5_1  load_5_1  1000
    drive_5_1  time_5_1  1000
    drive_5_2  objective  65
    drive_5_2  enter_2   1
    drive_5_2  leave_5   1
    drive_5_2  load_5_2  1000
    drive_5_2  time_5_2  1000
    drive_5_3  objective  79
    drive_5_3  enter_3   1
    drive_5_3  leave_5   1
    drive_5_3  load_5_3  1000
    drive_5_3  time_5_3  1000
    drive_5_4  objective  81
    drive_5_4  enter_4   1
    drive_5_4  leave_5   1
    drive_5_4  load_5_4  1000
    drive_5_4  time_5_4  1000
    drive_5_6  objective  49
    drive_5_6  leave_5   1
    drive_5_6  enter_6   1
    drive_5_6  load_5_6  1000
    drive_5_6  time_5_6  1000
    drive_5_7  objective  40
    drive_5_7  leave_5   1
    drive_5_7  enter_7   1
    drive_5_7  load_5_7  1000
    drive_5_7  time_5_7  1000
    drive_5_8  objective  81
    drive_5_8  leave_5   1
    drive_5_8  enter_8   1
    drive_5_8  load_5_8  1000
    drive_5_8  time_5_8  1000
    drive_5_9  objective  54
    drive_5_9  leave_5   1
    drive_5_9  enter_9   1
    drive_5_9  load_5_9  1000
    drive_5_9  time_5_9  1000
    drive_5_10  objective  40
    drive_5_10  leave_5   1
    drive_5_10  enter_10  1
    drive_5_10  load_5_10  1000
    drive_5_10  time_5_10  1000
    drive_5_11  objective  10
    drive_5_11  leave_5   1
    drive_5_11  enter_11  1
    drive_5_11  load_5_11  1000
    drive_5_11  time_5_11  1000
    drive_5_12  objective  96
    drive_5_12  leave_5   1
    drive_5_12  enter_12  1
    drive_5_12  load_5_12  1000
    drive_5_12  time_5_12  1000
    drive_5_13  objective  23
    drive_5_13  leave_5   1
    drive_5_13  enter_13  1
    drive_5_13  load_5_13  1000
    drive_5_13  time_5_13  1000
    drive_5_14  objective  87
    drive_5_14  leave_5   1
    drive_5_14  enter_14  1
    drive_5_14  load_5_14  1000
    drive_5_14  time_5_14  1000
    drive_5_15  objective  60
    drive_5_15  leave_5   1
    drive_5_15  enter_15  1
    drive_5_15  load_5_15  1000
    drive_5_15  time_5_15  1000
    drive_5_16  objective  93
    drive_5_16  leave_5   1
    drive_5_16  enter_16  1
    drive_5_16  load_5_16  1000
    drive_5_16  time_5_16  1000
    drive_5_17  objective  11
    drive_5_17  leave_5   1
    drive_5_17  enter_17  1
    drive_5_17  load_5_17  1000
    drive_5_17  time_5_17  1000
    drive_5_18  objective  31
    drive_5_18  leave_5   1
    drive_5_18  enter_18  1
    drive_5_18  load_5_18  1000
    drive_5_18  time_5_18  1000
    drive_5_19  objective  53
    drive_5_19  leave_5   1
    drive_5_19  enter_19  1
    drive_5_19  load_5_19  1000
    drive_5_19  time_5_19  1000
    drive_5_20  objective  50
    drive_5_20  leave_5   1
    drive_5_20  enter_20  1
    drive_5_20  load_5_20  1000
    drive_5_20  time_5_20  1000
    drive_6_0  objective  44
    drive_6_0  leave_6   1
    drive_6_1  objective  35
    drive_6_1  enter_1   1
    drive_6_1  leave_6   1
    drive_6_1  load_6_1  1000
    drive_6_1  time_6_1  1000
    drive_6_2  objective  67
    drive_6_2  enter_2   1
    drive_6_2  leave_6   1
    drive_6_2  load_6_2  1000
    drive_6_2  time_6_2  1000
    drive_6_3  objective  94
    drive_6_3  enter_3   1
    drive_6_3  leave_6   1
    drive_6_3  load_6_3  1000
    drive_6_3  time_6_3  1000
    drive_6_4  objective  107
    drive_6_4  enter_4   1
    drive_6_4  leave_6   1
    drive_6_4  load_6_4  1000
    drive_6_4  time_6_4  1000
    drive_6_5  objective  49
    drive_6_5  enter_5   1
    drive_6_5  leave_6   1
    drive_6_5  load_6_5  1000
    drive_6_5  time_6_5  1000
    drive_6_7  objective  35
    drive_6_7  leave_6   1
    drive_6_7  enter_7   1
    drive_6_7  load_6_7  1000
    drive_6_7  time_6_7  1000
    drive_6_8  objective  39
    drive_6_8  leave_6   1
    drive_6_8  enter_8   1
    drive_6_8  load_6_8  1000
    drive_6_8  time_6_8  1000
    drive_6_9  objective  38
    drive_6_9  leave_6   1
    drive_6_9  enter_9   1
    drive_6_9  load_6_9  1000
    drive_6_9  time_6_9  1000
    drive_6_10  objective  10
    drive_6_10  leave_6   1
    drive_6_10  enter_10  1
    drive_6_10  load_6_10  1000
    drive_6_10  time_6_10  1000
    drive_6_11  objective  39
    drive_6_11  leave_6   1
    drive_6_11  enter_11  1
    drive_6_11  load_6_11  1000
    drive_6_11  time_6_11  1000
    drive_6_12  objective  92
    drive_6_12  leave_6   1
    drive_6_12  enter_12  1
    drive_6_12  load_6_12  1000
    drive_6_12  time_6_12  1000
    drive_6_13  objective  26
    drive_6_13  leave_6   1
    drive_6_13  enter_13  1
    drive_6_13  load_6_13  1000
    drive_6_13  time_6_13  1000
    drive_6_14  objective  89
    drive_6_14  leave_6   1
    drive_6_14  enter_14  1
    drive_6_14  load_6_14  1000
    drive_6_14  time_6_14  1000
    drive_6_15  objective  23
    drive_6_15  leave_6   1
    drive_6_15  enter_15  1
    drive_6_15  load_6_15  1000
    drive_6_15  time_6_15  1000
    drive_6_16  objective  77
    drive_6_16  leave_6   1
    drive_6_16  enter_16  1
    drive_6_16  load_6_16  1000
    drive_6_16  time_6_16  1000
    drive_6_17  objective  57
    drive_6_17  leave_6   1
    drive_6_17  enter_17  1
    drive_6_17  load_6_17  1000
    drive_6_17  time_6_17  1000
    drive_6_18  objective  73
    drive_6_18  leave_6   1
    drive_6_18  enter_18  1
    drive_6_18  load_6_18  1000
    drive_6_18  time_6_18  1000
    drive_6_19  objective  84
    drive_6_19  leave_6   1
    drive_6_19  enter_19  1
    drive_6_19  load_6_19  1000
    drive_6_19  time_6_19  1000
    drive_6_20  objective  52
    drive_6_20  leave_6   1
    drive_6_20  enter_20  1
    drive_6_20  load_6_20  1000
    drive_6_20  time_6_20  1000
    drive_7_0  objective  10
    drive_7_0  leave_7   1
    drive_7_1  objective  36
    drive_7_1  enter_1   1
    drive_7_1  leave_7   1
    drive_7_1  load_7_1  1000
    drive_7_1  time_7_1  1000
    drive_7_2  objective  35
    drive_7_2  enter_2   1
    drive_7_2  leave_7   1
    drive_7_2  load_7_2  1000
    drive_7_2  time_7_2  1000
    drive_7_3  objective  60
    drive_7_3  enter_3   1
    drive_7_3  leave_7   1
    drive_7_3  load_7_3  1000
    drive_7_3  time_7_3  1000
    drive_7_4  objective  74
    drive_7_4  enter_4   1
    drive_7_4  leave_7   1
    drive_7_4  load_7_4  1000
    drive_7_4  time_7_4  1000
    drive_7_5  objective  40
    drive_7_5  enter_5   1
    drive_7_5  leave_7   1
    drive_7_5  load_7_5  1000
    drive_7_5  time_7_5  1000
    drive_7_6  objective  35
    drive_7_6  enter_6   1
    drive_7_6  leave_7   1
    drive_7_6  load_7_6  1000
    drive_7_6  time_7_6  1000
    drive_7_8  objective  49
    drive_7_8  leave_7   1
    drive_7_8  enter_8   1
    drive_7_8  load_7_8  1000
    drive_7_8  time_7_8  1000
    drive_7_9  objective  15
    drive_7_9  leave_7   1
    drive_7_9  enter_9   1
    drive_7_9  load_7_9  1000
    drive_7_9  time_7_9  1000
    drive_7_10  objective  34
    drive_7_10  leave_7   1
    drive_7_10  enter_10  1
    drive_7_10  load_7_10  1000
    drive_7_10  time_7_10  1000
    drive_7_11  objective  32
    drive_7_11  leave_7   1
    drive_7_11  enter_11  1
    drive_7_11  load_7_11  1000
    drive_7_11  time_7_11  1000
    drive_7_12  objective  63
    drive_7_12  leave_7   1
    drive_7_12  enter_12  1
    drive_7_12  load_7_12  1000
    drive_7_12  time_7_12  1000
    drive_7_13  objective  28
    drive_7_13  leave_7   1
    drive_7_13  enter_13  1
    drive_7_13  load_7_13  1000
    drive_7_13  time_7_13  1000
    drive_7_14  objective  58
    drive_7_14  leave_7   1
    drive_7_14  enter_14  1
    drive_7_14  load_7_14  1000
    drive_7_14  time_7_14  1000
    drive_7_15  objective  29
    drive_7_15  leave_7   1
    drive_7_15  enter_15  1
    drive_7_15  load_7_15  1000
    drive_7_15  time_7_15  1000
    drive_7_16  objective  55
    drive_7_16  leave_7   1
    drive_7_16  enter_16  1
    drive_7_16  load_7_16  1000
    drive_7_16  time_7_16  1000
    drive_7_17  objective  50
    drive_7_17  leave_7   1
    drive_7_17  enter_17  1
    drive_7_17  load_7_17  1000
    drive_7_17  time_7_17  1000
    drive_7_18  objective  49
    drive_7_18  leave_7   1
    drive_7_18  enter_18  1
    drive_7_18  load_7_18  1000
    drive_7_18  time_7_18  1000
    drive_7_19  objective  53
    drive_7_19  leave_7   1
    drive_7_19  enter_19  1
    drive_7_19  load_7_19  1000
    drive_7_19  time_7_19  1000
    drive_7_20  objective  19
    drive_7_20  leave_7   1
    drive_7_20  enter_20  1
    drive_7_20  load_7_20  1000
    drive_7_20  time_7_20  1000
    drive_8_0  objective  52
    drive_8_0  leave_8   1
    drive_8_1  objective  15
    drive_8_1  enter_1   1
    drive_8_1  leave_8   1
    drive_8_1  load_8_1  1000
    drive_8_1  time_8_1  1000
    drive_8_2  objective  66
    drive_8_2  enter_2   1
    drive_8_2  leave_8   1
    drive_8_2  load_8_2  1000
    drive_8_2  time_8_2  1000
    drive_8_3  objective  96
    drive_8_3  enter_3   1
    drive_8_3  leave_8   1
    drive_8_3  load_8_3  1000
    drive_8_3  time_8_3  1000
    drive_8_4  objective  115
    drive_8_4  enter_4   1
    drive_8_4  leave_8   1
    drive_8_4  load_8_4  1000
    drive_8_4  time_8_4  1000
    drive_8_5  objective  81
    drive_8_5  enter_5   1
    drive_8_5  leave_8   1
    drive_8_5  load_8_5  1000
    drive_8_5  time_8_5  1000
    drive_8_6  objective  39
    drive_8_6  enter_6   1
    drive_8_6  leave_8   1
    drive_8_6  load_8_6  1000
    drive_8_6  time_8_6  1000
    drive_8_7  objective  49
    drive_8_7  enter_7   1
    drive_8_7  leave_8   1
    drive_8_7  load_8_7  1000
    drive_8_7  time_8_7  1000
    drive_8_9  objective  39
    drive_8_9  leave_8   1
    drive_8_9  enter_9   1
    drive_8_9  load_8_9  1000
    drive_8_9  time_8_9  1000
    drive_8_10  objective  47
    drive_8_10  leave_8   1
    drive_8_10  enter_10  1
    drive_8_10  load_8_10  1000
    drive_8_10  time_8_10  1000
    drive_8_11  objective  71
    drive_8_11  leave_8   1
    drive_8_11  enter_11  1
    drive_8_11  load_8_11  1000
    drive_8_11  time_8_11  1000
    drive_8_12  objective  78
    drive_8_12  leave_8   1
    drive_8_12  enter_12  1
    drive_8_12  load_8_12  1000
    drive_8_12  time_8_12  1000
    drive_8_13  objective  60
    drive_8_13  leave_8   1
    drive_8_13  enter_13  1
    drive_8_13  load_8_13  1000
    drive_8_13  time_8_13  1000
    drive_8_14  objective  81
    drive_8_14  leave_8   1
    drive_8_14  enter_14  1
    drive_8_14  load_8_14  1000
    drive_8_14  time_8_14  1000
    drive_8_15  objective  21
    drive_8_15  leave_8   1
    drive_8_15  enter_15  1
    drive_8_15  load_8_15  1000
    drive_8_15  time_8_15  1000
    drive_8_16  objective  57
    drive_8_16  leave_8   1
    drive_8_16  enter_16  1
    drive_8_16  load_8_16  1000
    drive_8_16  time_8_16  1000
    drive_8_17  objective  91
    drive_8_17  leave_8   1
    drive_8_17  enter_17  1
    drive_8_17  load_8_17  1000
    drive_8_17  time_8_17  1000
    drive_8_18  objective  97
    drive_8_18  leave_8   1
    drive_8_18  enter_18  1
    drive_8_18  load_8_18  1000
    drive_8_18  time_8_18  1000
    drive_8_19  objective  99
    drive_8_19  leave_8   1
    drive_8_19  enter_19  1
    drive_8_19  load_8_19  1000
    drive_8_19  time_8_19  1000
    drive_8_20  objective  58
    drive_8_20  leave_8   1
    drive_8_20  enter_20  1
    drive_8_20  load_8_20  1000
    drive_8_20  time_8_20  1000
    drive_9_0  objective  14
    drive_9_0  leave_9   1
    drive_9_1  objective  24
    drive_9_1  enter_1   1
    drive_9_1  leave_9   1
    drive_9_1  load_9_1  1000
    drive_9_1  time_9_1  1000
    drive_9_2  objective  31
    drive_9_2  enter_2   1
    drive_9_2  leave_9   1
    drive_9_2  load_9_2  1000
    drive_9_2  time_9_2  1000
    drive_9_3  objective  60
    drive_9_3  enter_3   1
    drive_9_3  leave_9   1
    drive_9_3  load_9_3  1000
    drive_9_3  time_9_3  1000
    drive_9_4  objective  78
    drive_9_4  enter_4   1
    drive_9_4  leave_9   1
    drive_9_4  load_9_4  1000
    drive_9_4  time_9_4  1000
    drive_9_5  objective  54
    drive_9_5  enter_5   1
    drive_9_5  leave_9   1
    drive_9_5  load_9_5  1000
    drive_9_5  time_9_5  1000
    drive_9_6  objective  38
    drive_9_6  enter_6   1
    drive_9_6  leave_9   1
    drive_9_6  load_9_6  1000
    drive_9_6  time_9_6  1000
    drive_9_7  objective  15
    drive_9_7  enter_7   1
    drive_9_7  leave_9   1
    drive_9_7  load_9_7  1000
    drive_9_7  time_9_7  1000
    drive_9_8  objective  39
    drive_9_8  enter_8   1
    drive_9_8  leave_9   1
    drive_9_8  load_9_8  1000
    drive_9_8  time_9_8  1000
    drive_9_10  objective  40
    drive_9_10  leave_9   1
    drive_9_10  enter_10  1
    drive_9_10  load_9_10  1000
    drive_9_10  time_9_10  1000
    drive_9_11  objective  45
    drive_9_11  leave_9   1
    drive_9_11  enter_11  1
    drive_9_11  load_9_11  1000
    drive_9_11  time_9_11  1000
    drive_9_12  objective  55
    drive_9_12  leave_9   1
    drive_9_12  enter_12  1
    drive_9_12  load_9_12  1000
    drive_9_12  time_9_12  1000
    drive_9_13  objective  40
    drive_9_13  leave_9   1
    drive_9_13  enter_13  1
    drive_9_13  load_9_13  1000
    drive_9_13  time_9_13  1000
    drive_9_14  objective  52
    drive_9_14  leave_9   1
    drive_9_14  enter_14  1
    drive_9_14  load_9_14  1000
    drive_9_14  time_9_14  1000
    drive_9_15  objective  23
    drive_9_15  leave_9   1
    drive_9_15  enter_15  1
    drive_9_15  load_9_15  1000
    drive_9_15  time_9_15  1000
    drive_9_16  objective  43
    drive_9_16  leave_9   1
    drive_9_16  enter_16  1
    drive_9_16  load_9_16  1000
    drive_9_16  time_9_16  1000
    drive_9_17  objective  64
    drive_9_17  leave_9   1
    drive_9_17  enter_17  1
    drive_9_17  load_9_17  1000
    drive_9_17  time_9_17  1000
    drive_9_18  objective  61
    drive_9_18  leave_9   1
    drive_9_18  enter_18  1
    drive_9_18  load_9_18  1000
    drive_9_18  time_9_18  1000
    drive_9_19  objective  61
    drive_9_19  leave_9   1
    drive_9_19  enter_19  1
    drive_9_19  load_9_19  1000
    drive_9_19  time_9_19  1000
    drive_9_20  objective  20
    drive_9_20  leave_9   1
    drive_9_20  enter_20  1
    drive_9_20  load_9_20  1000
    drive_9_20  time_9_20  1000
    drive_10_0  objective  44
    drive_10_0  leave_10  1
    drive_10_1  objective  43
    drive_10_1  enter_1   1
    drive_10_1  leave_10  1
    drive_10_1  load_10_1  1000
    drive_10_1  time_10_1  1000
    drive_10_2  objective  68
    drive_10_2  enter_2   1
    drive_10_2  leave_10  1
    drive_10_2  load_10_2  1000
    drive_10_2  time_10_2  1000
    drive_10_3  objective  93
    drive_10_3  enter_3   1
    drive_10_3  leave_10  1
    drive_10_3  load_10_3  1000
    drive_10_3  time_10_3  1000
    drive_10_4  objective  104
    drive_10_4  enter_4   1
    drive_10_4  leave_10  1
    drive_10_4  load_10_4  1000
    drive_10_4  time_10_4  1000
    drive_10_5  objective  40
    drive_10_5  enter_5   1
    drive_10_5  leave_10  1
    drive_10_5  load_10_5  1000
    drive_10_5  time_10_5  1000
    drive_10_6  objective  10
    drive_10_6  enter_6   1
    drive_10_6  leave_10  1
    drive_10_6  load_10_6  1000
    drive_10_6  time_10_6  1000
    drive_10_7  objective  34
    drive_10_7  enter_7   1
    drive_10_7  leave_10  1
    drive_10_7  load_10_7  1000
    drive_10_7  time_10_7  1000
    drive_10_8  objective  47
    drive_10_8  enter_8   1
    drive_10_8  leave_10  1
    drive_10_8  load_10_8  1000
    drive_10_8  time_10_8  1000
    drive_10_9  objective  40
    drive_10_9  enter_9   1
    drive_10_9  leave_10  1
    drive_10_9  load_10_9  1000
    drive_10_9  time_10_9  1000
    drive_10_11  objective  31
    drive_10_11  leave_10  1
    drive_10_11  enter_11  1
    drive_10_11  load_10_11  1000
    drive_10_11  time_10_11  1000
    drive_10_12  objective  94
    drive_10_12  leave_10  1
    drive_10_12  enter_12  1
    drive_10_12  load_10_12  1000
    drive_10_12  time_10_12  1000
    drive_10_13  objective  18
    drive_10_13  leave_10  1
    drive_10_13  enter_13  1
    drive_10_13  load_10_13  1000
    drive_10_13  time_10_13  1000
    drive_10_14  objective  90
    drive_10_14  leave_10  1
    drive_10_14  enter_14  1
    drive_10_14  load_10_14  1000
    drive_10_14  time_10_14  1000
    drive_10_15  objective  30
    drive_10_15  leave_10  1
    drive_10_15  enter_15  1
    drive_10_15  load_10_15  1000
    drive_10_15  time_10_15  1000
    drive_10_16  objective  82
    drive_10_16  leave_10  1
    drive_10_16  enter_16  1
    drive_10_16  load_10_16  1000
    drive_10_16  time_10_16  1000
    drive_10_17  objective  48
    drive_10_17  leave_10  1
    drive_10_17  enter_17  1
    drive_10_17  load_10_17  1000
    drive_10_17  time_10_17  1000
    drive_10_18  objective  66
    drive_10_18  leave_10  1
    drive_10_18  enter_18  1
    drive_10_18  load_10_18  1000
    drive_10_18  time_10_18  1000
    drive_10_19  objective  80
    drive_10_19  leave_10  1
    drive_10_19  enter_19  1
    drive_10_19  load_10_19  1000
    drive_10_19  time_10_19  1000
    drive_10_20  objective  52
    drive_10_20  leave_10  1
    drive_10_20  enter_20  1
    drive_10_20  load_10_20  1000
    drive_10_20  time_10_20  1000
    drive_11_0  objective  39
    drive_11_0  leave_11  1
    drive_11_1  objective  61
    drive_11_1  enter_1   1
    drive_11_1  leave_11  1
    drive_11_1  load_11_1  1000
    drive_11_1  time_11_1  1000
    drive_11_2  objective  61
    drive_11_2  enter_2   1
    drive_11_2  leave_11  1
    drive_11_2  load_11_2  1000
    drive_11_2  time_11_2  1000
    drive_11_3  objective  78
    drive_11_3  enter_3   1
    drive_11_3  leave_11  1
    drive_11_3  load_11_3  1000
    drive_11_3  time_11_3  1000
    drive_11_4  objective  83
    drive_11_4  enter_4   1
    drive_11_4  leave_11  1
    drive_11_4  load_11_4  1000
    drive_11_4  time_11_4  1000
    drive_11_5  objective  10
    drive_11_5  enter_5   1
    drive_11_5  leave_11  1
    drive_11_5  load_11_5  1000
    drive_11_5  time_11_5  1000
    drive_11_6  objective  39
    drive_11_6  enter_6   1
    drive_11_6  leave_11  1
    drive_11_6  load_11_6  1000
    drive_11_6  time_11_6  1000
    drive_11_7  objective  32
    drive_11_7  enter_7   1
    drive_11_7  leave_11  1
    drive_11_7  load_11_7  1000
    drive_11_7  time_11_7  1000
    drive_11_8  objective  71
    drive_11_8  enter_8   1
    drive_11_8  leave_11  1
    drive_11_8  load_11_8  1000
    drive_11_8  time_11_8  1000
    drive_11_9  objective  45
    drive_11_9  enter_9   1
    drive_11_9  leave_11  1
    drive_11_9  load_11_9  1000
    drive_11_9  time_11_9  1000
    drive_11_10  objective  31
    drive_11_10  enter_10  1
    drive_11_10  leave_11  1
    drive_11_10  load_11_10  1000
    drive_11_10  time_11_10  1000
    drive_11_12  objective  91
    drive_11_12  leave_11  1
    drive_11_12  enter_12  1
    drive_11_12  load_11_12  1000
    drive_11_12  time_11_12  1000
    drive_11_13  objective  13
    drive_11_13  leave_11  1
    drive_11_13  enter_13  1
    drive_11_13  load_11_13  1000
    drive_11_13  time_11_13  1000
    drive_11_14  objective  83
    drive_11_14  leave_11  1
    drive_11_14  enter_14  1
    drive_11_14  load_11_14  1000
    drive_11_14  time_11_14  1000
    drive_11_15  objective  50
    drive_11_15  leave_11  1
    drive_11_15  enter_15  1
    drive_11_15  load_11_15  1000
    drive_11_15  time_11_15  1000
    drive_11_16  objective  86
    drive_11_16  leave_11  1
    drive_11_16  enter_16  1
    drive_11_16  load_11_16  1000
    drive_11_16  time_11_16  1000
    drive_11_17  objective  20
    drive_11_17  leave_11  1
    drive_11_17  enter_17  1
    drive_11_17  load_11_17  1000
    drive_11_17  time_11_17  1000
    drive_11_18  objective  37
    drive_11_18  leave_11  1
    drive_11_18  enter_18  1
    drive_11_18  load_11_18  1000
    drive_11_18  time_11_18  1000
    drive_11_19  objective  56
    drive_11_19  leave_11  1
    drive_11_19  enter_19  1
    drive_11_19  load_11_19  1000
    drive_11_19  time_11_19  1000
    drive_11_20  objective  45
    drive_11_20  leave_11  1
    drive_11_20  enter_20  1
    drive_11_20  load_11_20  1000
    drive_11_20  time_11_20  1000
    drive_12_0  objective  53
    drive_12_0  leave_12  1
    drive_12_1  objective  66
    drive_12_1  enter_1   1
    drive_12_1  leave_12  1
    drive_12_1  load_12_1  1000
    drive_12_1  time_12_1  1000
    drive_12_2  objective  31
    drive_12_2  enter_2   1
    drive_12_2  leave_12  1
    drive_12_2  load_12_2  1000
    drive_12_2  time_12_2  1000
    drive_12_3  objective  38
    drive_12_3  enter_3   1
    drive_12_3  leave_12  1
    drive_12_3  load_12_3  1000
    drive_12_3  time_12_3  1000
    drive_12_4  objective  61
    drive_12_4  enter_4   1
    drive_12_4  leave_12  1
    drive_12_4  load_12_4  1000
    drive_12_4  time_12_4  1000
    drive_12_5  objective  96
    drive_12_5  enter_5   1
    drive_12_5  leave_12  1
    drive_12_5  load_12_5  1000
    drive_12_5  time_12_5  1000
    drive_12_6  objective  92
    drive_12_6  enter_6   1
    drive_12_6  leave_12  1
    drive_12_6  load_12_6  1000
    drive_12_6  time_12_6  1000
    drive_12_7  objective  63
    drive_12_7  enter_7   1
    drive_12_7  leave_12  1
    drive_12_7  load_12_7  1000
    drive_12_7  time_12_7  1000
    drive_12_8  objective  78
    drive_12_8  enter_8   1
    drive_12_8  leave_12  1
    drive_12_8  load_12_8  1000
    drive_12_8  time_12_8  1000
    drive_12_9  objective  55
    drive_12_9  enter_9   1
    drive_12_9  leave_12  1
    drive_12_9  load_12_9  1000
    drive_12_9  time_12_9  1000
    drive_12_10  objective  94
    drive_12_10  enter_10  1
    drive_12_10  leave_12  1
    drive_12_10  load_12_10  1000
    drive_12_10  time_12_10  1000
    drive_12_11  objective  91
    drive_12_11  enter_11  1
    drive_12_11  leave_12  1
    drive_12_11  load_12_11  1000
    drive_12_11  time_12_11  1000
    drive_12_13  objective  90
    drive_12_13  leave_12  1
    drive_12_13  enter_13  1
    drive_12_13  load_12_13  1000
    drive_12_13  time_12_13  1000
    drive_12_14  objective  13
    drive_12_14  leave_12  1
    drive_12_14  enter_14  1
    drive_12_14  load_12_14  1000
    drive_12_14  time_12_14  1000
    drive_12_15  objective  73
    drive_12_15  leave_12  1
    drive_12_15  enter_15  1
    drive_12_15  load_12_15  1000
    drive_12_15  time_12_15  1000
    drive_12_16  objective  25
    drive_12_16  leave_12  1
    drive_12_16  enter_16  1
    drive_12_16  load_12_16  1000
    drive_12_16  time_12_16  1000
    drive_12_17  objective  105
    drive_12_17  leave_12  1
    drive_12_17  enter_17  1
    drive_12_17  load_12_17  1000
    drive_12_17  time_12_17  1000
    drive_12_18  objective  85
    drive_12_18  leave_12  1
    drive_12_18  enter_18  1
    drive_12_18  load_12_18  1000
    drive_12_18  time_12_18  1000
    drive_12_19  objective  66
    drive_12_19  leave_12  1
    drive_12_19  enter_19  1
    drive_12_19  load_12_19  1000
    drive_12_19  time_12_19  1000
    drive_12_20  objective  47
    drive_12_20  leave_12  1
    drive_12_20  enter_20  1
    drive_12_20  load_12_20  1000
    drive_12_20  time_12_20  1000
    drive_13_0  objective  37
    drive_13_0  leave_13  1
    drive_13_1  objective  51
    drive_13_1  enter_1   1
    drive_13_1  leave_13  1
    drive_13_1  load_13_1  1000
    drive_13_1  time_13_1  1000
    drive_13_2  objective  61
    drive_13_2  enter_2   1
    drive_13_2  leave_13  1
    drive_13_2  load_13_2  1000
    drive_13_2  time_13_2  1000
    drive_13_3  objective  82
    drive_13_3  enter_3   1
    drive_13_3  leave_13  1
    drive_13_3  load_13_3  1000
    drive_13_3  time_13_3  1000
    drive_13_4  objective  90
    drive_13_4  enter_4   1
    drive_13_4  leave_13  1
    drive_13_4  load_13_4  1000
    drive_13_4  time_13_4  1000
    drive_13_5  objective  23
    drive_13_5  enter_5   1
    drive_13_5  leave_13  1
    drive_13_5  load_13_5  1000
    drive_13_5  time_13_5  1000
    drive_13_6  objective  26
    drive_13_6  enter_6   1
    drive_13_6  leave_13  1
    drive_13_6  load_13_6  1000
    drive_13_6  time_13_6  1000
    drive_13_7  objective  28
    drive_13_7  enter_7   1
    drive_13_7  leave_13  1
    drive_13_7  load_13_7  1000
    drive_13_7  time_13_7  1000
    drive_13_8  objective  60
    drive_13_8  enter_8   1
    drive_13_8  leave_13  1
    drive_13_8  load_13_8  1000
    drive_13_8  time_13_8  1000
    drive_13_9  objective  40
    drive_13_9  enter_9   1
    drive_13_9  leave_13  1
    drive_13_9  load_13_9  1000
    drive_13_9  time_13_9  1000
    drive_13_10  objective  18
    drive_13_10  enter_10  1
    drive_13_10  leave_13  1
    drive_13_10  load_13_10  1000
    drive_13_10  time_13_10  1000
    drive_13_11  objective  13
    drive_13_11  enter_11  1
    drive_13_11  leave_13  1
    drive_13_11  load_13_11  1000
    drive_13_11  time_13_11  1000
    drive_13_12  objective  90
    drive_13_12  enter_12  1
    drive_13_12  leave_13  1
    drive_13_12  load_13_12  1000
    drive_13_12  time_13_12  1000
    drive_13_14  objective  84
    drive_13_14  leave_13  1
    drive_13_14  enter_14  1
    drive_13_14  load_13_14  1000
    drive_13_14  time_13_14  1000
    drive_13_15  objective  40
    drive_13_15  leave_13  1
    drive_13_15  enter_15  1
    drive_13_15  load_13_15  1000
    drive_13_15  time_13_15  1000
    drive_13_16  objective  82
    drive_13_16  leave_13  1
    drive_13_16  enter_16  1
    drive_13_16  load_13_16  1000
    drive_13_16  time_13_16  1000
    drive_13_17  objective  32
    drive_13_17  leave_13  1
    drive_13_17  enter_17  1
    drive_13_17  load_13_17  1000
    drive_13_17  time_13_17  1000
    drive_13_18  objective  49
    drive_13_18  leave_13  1
    drive_13_18  enter_18  1
    drive_13_18  load_13_18  1000
    drive_13_18  time_13_18  1000
    drive_13_19  objective  65
    drive_13_19  leave_13  1
    drive_13_19  enter_19  1
    drive_13_19  load_13_19  1000
    drive_13_19  time_13_19  1000
    drive_13_20  objective  44
    drive_13_20  leave_13  1
    drive_13_20  enter_20  1
    drive_13_20  load_13_20  1000
    drive_13_20  time_13_20  1000
    drive_14_0  objective  48
    drive_14_0  leave_14  1
    drive_14_1  objective  68
    drive_14_1  enter_1   1
    drive_14_1  leave_14  1
    drive_14_1  load_14_1  1000
    drive_14_1  time_14_1  1000
    drive_14_2  objective  24
    drive_14_2  enter_2   1
    drive_14_2  leave_14  1
    drive_14_2  load_14_2  1000
    drive_14_2  time_14_2  1000
    drive_14_3  objective  26
    drive_14_3  enter_3   1
    drive_14_3  leave_14  1
    drive_14_3  load_14_3  1000
    drive_14_3  time_14_3  1000
    drive_14_4  objective  49
    drive_14_4  enter_4   1
    drive_14_4  leave_14  1
    drive_14_4  load_14_4  1000
    drive_14_4  time_14_4  1000
    drive_14_5  objective  87
    drive_14_5  enter_5   1
    drive_14_5  leave_14  1
    drive_14_5  load_14_5  1000
    drive_14_5  time_14_5  1000
    drive_14_6  objective  89
    drive_14_6  enter_6   1
    drive_14_6  leave_14  1
    drive_14_6  load_14_6  1000
    drive_14_6  time_14_6  1000
    drive_14_7  objective  58
    drive_14_7  enter_7   1
    drive_14_7  leave_14  1
    drive_14_7  load_14_7  1000
    drive_14_7  time_14_7  1000
    drive_14_8  objective  81
    drive_14_8  enter_8   1
    drive_14_8  leave_14  1
    drive_14_8  load_14_8  1000
    drive_14_8  time_14_8  1000
    drive_14_9  objective  52
    drive_14_9  enter_9   1
    drive_14_9  leave_14  1
    drive_14_9  load_14_9  1000
    drive_14_9  time_14_9  1000
    drive_14_10  objective  90
    drive_14_10  enter_10  1
    drive_14_10  leave_14  1
    drive_14_10  load_14_10  1000
    drive_14_10  time_14_10  1000
    drive_14_11  objective  83
    drive_14_11  enter_11  1
    drive_14_11  leave_14  1
    drive_14_11  load_14_11  1000
    drive_14_11  time_14_11  1000
    drive_14_12  objective  13
    drive_14_12  enter_12  1
    drive_14_12  leave_14  1
    drive_14_12  load_14_12  1000
    drive_14_12  time_14_12  1000
    drive_14_13  objective  84
    drive_14_13  enter_13  1
    drive_14_13  leave_14  1
    drive_14_13  load_14_13  1000
    drive_14_13  time_14_13  1000
    drive_14_15  objective  73
    drive_14_15  leave_14  1
    drive_14_15  enter_15  1
    drive_14_15  load_14_15  1000
    drive_14_15  time_14_15  1000
    drive_14_16  objective  33
    drive_14_16  leave_14  1
    drive_14_16  enter_16  1
    drive_14_16  load_14_16  1000
    drive_14_16  time_14_16  1000
    drive_14_17  objective  96
    drive_14_17  leave_14  1
    drive_14_17  enter_17  1
    drive_14_17  load_14_17  1000
    drive_14_17  time_14_17  1000
    drive_14_18  objective  74
    drive_14_18  leave_14  1
    drive_14_18  enter_18  1
    drive_14_18  load_14_18  1000
    drive_14_18  time_14_18  1000
    drive_14_19  objective  54
    drive_14_19  leave_14  1
    drive_14_19  enter_19  1
    drive_14_19  load_14_19  1000
    drive_14_19  time_14_19  1000
    drive_14_20  objective  40
    drive_14_20  leave_14  1
    drive_14_20  enter_20  1
    drive_14_20  load_14_20  1000
    drive_14_20  time_14_20  1000
    drive_15_0  objective  35
    drive_15_0  leave_15  1
    drive_15_1  objective  13
    drive_15_1  enter_1   1
    drive_15_1  leave_15  1
    drive_15_1  load_15_1  1000
    drive_15_1  time_15_1  1000
    drive_15_2  objective  53
    drive_15_2  enter_2   1
    drive_15_2  leave_15  1
    drive_15_2  load_15_2  1000
    drive_15_2  time_15_2  1000
    drive_15_3  objective  83
    drive_15_3  enter_3   1
    drive_15_3  leave_15  1
    drive_15_3  load_15_3  1000
    drive_15_3  time_15_3  1000
    drive_15_4  objective  100
    drive_15_4  enter_4   1
    drive_15_4  leave_15  1
    drive_15_4  load_15_4  1000
    drive_15_4  time_15_4  1000
    drive_15_5  objective  60
    drive_15_5  enter_5   1
    drive_15_5  leave_15  1
    drive_15_5  load_15_5  1000
    drive_15_5  time_15_5  1000
    drive_15_6  objective  23
    drive_15_6  enter_6   1
    drive_15_6  leave_15  1
    drive_15_6  load_15_6  1000
    drive_15_6  time_15_6  1000
    drive_15_7  objective  29
    drive_15_7  enter_7   1
    drive_15_7  leave_15  1
    drive_15_7  load_15_7  1000
    drive_15_7  time_15_7  1000
    drive_15_8  objective  21
    drive_15_8  enter_8   1
    drive_15_8  leave_15  1
    drive_15_8  load_15_8  1000
    drive_15_8  time_15_8  1000
    drive_15_9  objective  23
    drive_15_9  enter_9   1
    drive_15_9  leave_15  1
    drive_15_9  load_15_9  1000
    drive_15_9  time_15_9  1000
    drive_15_10  objective  30
    drive_15_10  enter_10  1
    drive_15_10  leave_15  1
    drive_15_10  load_15_10  1000
    drive_15_10  time_15_10  1000
    drive_15_11  objective  50
    drive_15_11  enter_11  1
    drive_15_11  leave_15  1
    drive_15_11  load_15_11  1000
    drive_15_11  time_15_11  1000
    drive_15_12  objective  73
    drive_15_12  enter_12  1
    drive_15_12  leave_15  1
    drive_15_12  load_15_12  1000
    drive_15_12  time_15_12  1000
    drive_15_13  objective  40
    drive_15_13  enter_13  1
    drive_15_13  leave_15  1
    drive_15_13  load_15_13  1000
    drive_15_13  time_15_13  1000
    drive_15_14  objective  73
    drive_15_14  enter_14  1
    drive_15_14  leave_15  1
    drive_15_14  load_15_14  1000
    drive_15_14  time_15_14  1000
    drive_15_16  objective  56
    drive_15_16  leave_15  1
    drive_15_16  enter_16  1
    drive_15_16  load_15_16  1000
    drive_15_16  time_15_16  1000
    drive_15_17  objective  70
    drive_15_17  leave_15  1
    drive_15_17  enter_17  1
    drive_15_17  load_15_17  1000
    drive_15_17  time_15_17  1000
    drive_15_18  objective  77
    drive_15_18  leave_15  1
    drive_15_18  enter_18  1
    drive_15_18  load_15_18  1000
    drive_15_18  time_15_18  1000
    drive_15_19  objective  81
    drive_15_19  leave_15  1
    drive_15_19  enter_19  1
    drive_15_19  load_15_19  1000
    drive_15_19  time_15_19  1000
    drive_15_20  objective  42
    drive_15_20  leave_15  1
    drive_15_20  enter_20  1
    drive_15_20  load_15_20  1000
    drive_15_20  time_15_20  1000
    drive_16_0  objective  48
    drive_16_0  leave_16  1
    drive_16_1  objective  47
    drive_16_1  enter_1   1
    drive_16_1  leave_16  1
    drive_16_1  load_16_1  1000
    drive_16_1  time_16_1  1000
    drive_16_2  objective  35
    drive_16_2  enter_2   1
    drive_16_2  leave_16  1
    drive_16_2  load_16_2  1000
    drive_16_2  time_16_2  1000
    drive_16_3  objective  56
    drive_16_3  enter_3   1
    drive_16_3  leave_16  1
    drive_16_3  load_16_3  1000
    drive_16_3  time_16_3  1000
    drive_16_4  objective  79
    drive_16_4  enter_4   1
    drive_16_4  leave_16  1
    drive_16_4  load_16_4  1000
    drive_16_4  time_16_4  1000
    drive_16_5  objective  93
    drive_16_5  enter_5   1
    drive_16_5  leave_16  1
    drive_16_5  load_16_5  1000
    drive_16_5  time_16_5  1000
    drive_16_6  objective  77
    drive_16_6  enter_6   1
    drive_16_6  leave_16  1
    drive_16_6  load_16_6  1000
    drive_16_6  time_16_6  1000
    drive_16_7  objective  55
    drive_16_7  enter_7   1
    drive_16_7  leave_16  1
    drive_16_7  load_16_7  1000
    drive_16_7  time_16_7  1000
    drive_16_8  objective  57
    drive_16_8  enter_8   1
    drive_16_8  leave_16  1
    drive_16_8  load_16_8  1000
    drive_16_8  time_16_8  1000
    drive_16_9  objective  43
    drive_16_9  enter_9   1
    drive_16_9  leave_16  1
    drive_16_9  load_16_9  1000
    drive_16_9  time_16_9  1000
    drive_16_10  objective  82
    drive_16_10  enter_10  1
    drive_16_10  leave_16  1
    drive_16_10  load_16_10  1000
    drive_16_10  time_16_10  1000
    drive_16_11  objective  86
    drive_16_11  enter_11  1
    drive_16_11  leave_16  1
    drive_16_11  load_16_11  1000
    drive_16_11  time_16_11  1000
    drive_16_12  objective  25
    drive_16_12  enter_12  1
    drive_16_12  leave_16  1
    drive_16_12  load_16_12  1000
    drive_16_12  time_16_12  1000
    drive_16_13  objective  82
    drive_16_13  enter_13  1
    drive_16_13  leave_16  1
    drive_16_13  load_16_13  1000
    drive_16_13  time_16_13  1000
    drive_16_14  objective  33
    drive_16_14  enter_14  1
    drive_16_14  leave_16  1
    drive_16_14  load_16_14  1000
    drive_16_14  time_16_14  1000
    drive_16_15  objective  56
    drive_16_15  enter_15  1
    drive_16_15  leave_16  1
    drive_16_15  load_16_15  1000
    drive_16_15  time_16_15  1000
    drive_16_17  objective  103
    drive_16_17  leave_16  1
    drive_16_17  enter_17  1
    drive_16_17  load_16_17  1000
    drive_16_17  time_16_17  1000
    drive_16_18  objective  90
    drive_16_18  leave_16  1
    drive_16_18  enter_18  1
    drive_16_18  load_16_18  1000
    drive_16_18  time_16_18  1000
    drive_16_19  objective  77
    drive_16_19  leave_16  1
    drive_16_19  enter_19  1
    drive_16_19  load_16_19  1000
    drive_16_19  time_16_19  1000
    drive_16_20  objective  44
    drive_16_20  leave_16  1
    drive_16_20  enter_20  1
    drive_16_20  load_16_20  1000
    drive_16_20  time_16_20  1000
    drive_17_0  objective  56
    drive_17_0  leave_17  1
    drive_17_1  objective  81
    drive_17_1  enter_1   1
    drive_17_1  leave_17  1
    drive_17_1  load_17_1  1000
    drive_17_1  time_17_1  1000
    drive_17_2  objective  74
    drive_17_2  enter_2   1
    drive_17_2  leave_17  1
    drive_17_2  load_17_2  1000
    drive_17_2  time_17_2  1000
    drive_17_3  objective  85
    drive_17_3  enter_3   1
    drive_17_3  leave_17  1
    drive_17_3  load_17_3  1000
    drive_17_3  time_17_3  1000
    drive_17_4  objective  86
    drive_17_4  enter_4   1
    drive_17_4  leave_17  1
    drive_17_4  load_17_4  1000
    drive_17_4  time_17_4  1000
    drive_17_5  objective  11
    drive_17_5  enter_5   1
    drive_17_5  leave_17  1
    drive_17_5  load_17_5  1000
    drive_17_5  time_17_5  1000
    drive_17_6  objective  57
    drive_17_6  enter_6   1
    drive_17_6  leave_17  1
    drive_17_6  load_17_6  1000
    drive_17_6  time_17_6  1000
    drive_17_7  objective  50
    drive_17_7  enter_7   1
    drive_17_7  leave_17  1
    drive_17_7  load_17_7  1000
    drive_17_7  time_17_7  1000
    drive_17_8  objective  91
    drive_17_8  enter_8   1
    drive_17_8  leave_17  1
    drive_17_8  load_17_8  1000
    drive_17_8  time_17_8  1000
    drive_17_9  objective  64
    drive_17_9  enter_9   1
    drive_17_9  leave_17  1
    drive_17_9  load_17_9  1000
    drive_17_9  time_17_9  1000
    drive_17_10  objective  48
    drive_17_10  enter_10  1
    drive_17_10  leave_17  1
    drive_17_10  load_17_10  1000
    drive_17_10  time_17_10  1000
    drive_17_11  objective  20
    drive_17_11  enter_11  1
    drive_17_11  leave_17  1
    drive_17_11  load_17_11  1000
    drive_17_11  time_17_11  1000
    drive_17_12  objective  105
    drive_17_12  enter_12  1
    drive_17_12  leave_17  1
    drive_17_12  load_17_12  1000
    drive_17_12  time_17_12  1000
    drive_17_13  objective  32
    drive_17_13  enter_13  1
    drive_17_13  leave_17  1
    drive_17_13  load_17_13  1000
    drive_17_13  time_17_13  1000
    drive_17_14  objective  96
    drive_17_14  enter_14  1
    drive_17_14  leave_17  1
    drive_17_14  load_17_14  1000
    drive_17_14  time_17_14  1000
    drive_17_15  objective  70
    drive_17_15  enter_15  1
    drive_17_15  leave_17  1
    drive_17_15  load_17_15  1000
    drive_17_15  time_17_15  1000
    drive_17_16  objective  103
    drive_17_16  enter_16  1
    drive_17_16  leave_17  1
    drive_17_16  load_17_16  1000
    drive_17_16  time_17_16  1000
    drive_17_18  objective  33
    drive_17_18  leave_17  1
    drive_17_18  enter_18  1
    drive_17_18  load_17_18  1000
    drive_17_18  time_17_18  1000
    drive_17_19  objective  57
    drive_17_19  leave_17  1
    drive_17_19  enter_19  1
    drive_17_19  load_17_19  1000
    drive_17_19  time_17_19  1000
    drive_17_20  objective  60
    drive_17_20  leave_17  1
    drive_17_20  enter_20  1
    drive_17_20  load_17_20  1000
    drive_17_20  time_17_20  1000
    drive_18_0  objective  49
    drive_18_0  leave_18  1
    drive_18_1  objective  84
    drive_18_1  enter_1   1
    drive_18_1  leave_18  1
    drive_18_1  load_18_1  1000
    drive_18_1  time_18_1  1000
    drive_18_2  objective  57
    drive_18_2  enter_2   1
    drive_18_2  leave_18  1
    drive_18_2  load_18_2  1000
    drive_18_2  time_18_2  1000
    drive_18_3  objective  58
    drive_18_3  enter_3   1
    drive_18_3  leave_18  1
    drive_18_3  load_18_3  1000
    drive_18_3  time_18_3  1000
    drive_18_4  objective  54
    drive_18_4  enter_4   1
    drive_18_4  leave_18  1
    drive_18_4  load_18_4  1000
    drive_18_4  time_18_4  1000
    drive_18_5  objective  31
    drive_18_5  enter_5   1
    drive_18_5  leave_18  1
    drive_18_5  load_18_5  1000
    drive_18_5  time_18_5  1000
    drive_18_6  objective  73
    drive_18_6  enter_6   1
    drive_18_6  leave_18  1
    drive_18_6  load_18_6  1000
    drive_18_6  time_18_6  1000
    drive_18_7  objective  49
    drive_18_7  enter_7   1
    drive_18_7  leave_18  1
    drive_18_7  load_18_7  1000
    drive_18_7  time_18_7  1000
    drive_18_8  objective  97
    drive_18_8  enter_8   1
    drive_18_8  leave_18  1
    drive_18_8  load_18_8  1000
    drive_18_8  time_18_8  1000
    drive_18_9  objective  61
    drive_18_9  enter_9   1
    drive_18_9  leave_18  1
    drive_18_9  load_18_9  1000
    drive_18_9  time_18_9  1000
    drive_18_10  objective  66
    drive_18_10  enter_10  1
    drive_18_10  leave_18  1
    drive_18_10  load_18_10  1000
    drive_18_10  time_18_10  1000
    drive_18_11  objective  37
    drive_18_11  enter_11  1
    drive_18_11  leave_18  1
    drive_18_11  load_18_11  1000
    drive_18_11  time_18_11  1000
    drive_18_12  objective  85
    drive_18_12  enter_12  1
    drive_18_12  leave_18  1
    drive_18_12  load_18_12  1000
    drive_18_12  time_18_12  1000
    drive_18_13  objective  49
    drive_18_13  enter_13  1
    drive_18_13  leave_18  1
    drive_18_13  load_18_13  1000
    drive_18_13  time_18_13  1000
    drive_18_14  objective  74
    drive_18_14  enter_14  1
    drive_18_14  leave_18  1
    drive_18_14  load_18_14  1000
    drive_18_14  time_18_14  1000
    drive_18_15  objective  77
    drive_18_15  enter_15  1
    drive_18_15  leave_18  1
    drive_18_15  load_18_15  1000
    drive_18_15  time_18_15  1000
    drive_18_16  objective  90
    drive_18_16  enter_16  1
    drive_18_16  leave_18  1
    drive_18_16  load_18_16  1000
    drive_18_16  time_18_16  1000
    drive_18_17  objective  33
    drive_18_17  enter_17  1
    drive_18_17  leave_18  1
    drive_18_17  load_18_17  1000
    drive_18_17  time_18_17  1000
    drive_18_19  objective  26
    drive_18_19  leave_18  1
    drive_18_19  enter_19  1
    drive_18_19  load_18_19  1000
    drive_18_19  time_18_19  1000
    drive_18_20  objective  48
    drive_18_20  leave_18  1
    drive_18_20  enter_20  1
    drive_18_20  load_18_20  1000
    drive_18_20  time_18_20  1000
    drive_19_0  objective  47
    drive_19_0  leave_19  1
    drive_19_1  objective  85
    drive_19_1  enter_1   1
    drive_19_1  leave_19  1
    drive_19_1  load_19_1  1000
    drive_19_1  time_19_1  1000
    drive_19_2  objective  44
    drive_19_2  enter_2   1
    drive_19_2  leave_19  1
    drive_19_2  load_19_2  1000
    drive_19_2  time_19_2  1000
    drive_19_3  objective  34
    drive_19_3  enter_3   1
    drive_19_3  leave_19  1
    drive_19_3  load_19_3  1000
    drive_19_3  time_19_3  1000
    drive_19_4  objective  29
    drive_19_4  enter_4   1
    drive_19_4  leave_19  1
    drive_19_4  load_19_4  1000
    drive_19_4  time_19_4  1000
    drive_19_5  objective  53
    drive_19_5  enter_5   1
    drive_19_5  leave_19  1
    drive_19_5  load_19_5  1000
    drive_19_5  time_19_5  1000
    drive_19_6  objective  84
    drive_19_6  enter_6   1
    drive_19_6  leave_19  1
    drive_19_6  load_19_6  1000
    drive_19_6  time_19_6  1000
    drive_19_7  objective  53
    drive_19_7  enter_7   1
    drive_19_7  leave_19  1
    drive_19_7  load_19_7  1000
    drive_19_7  time_19_7  1000
    drive_19_8  objective  99
    drive_19_8  enter_8   1
    drive_19_8  leave_19  1
    drive_19_8  load_19_8  1000
    drive_19_8  time_19_8  1000
    drive_19_9  objective  61
    drive_19_9  enter_9   1
    drive_19_9  leave_19  1
    drive_19_9  load_19_9  1000
    drive_19_9  time_19_9  1000
    drive_19_10  objective  80
    drive_19_10  enter_10  1
    drive_19_10  leave_19  1
    drive_19_10  load_19_10  1000
    drive_19_10  time_19_10  1000
    drive_19_11  objective  56
    drive_19_11  enter_11  1
    drive_19_11  leave_19  1
    drive_19_11  load_19_11  1000
    drive_19_11  time_19_11  1000
    drive_19_12  objective  66
    drive_19_12  enter_12  1
    drive_19_12  leave_19  1
    drive_19_12  load_19_12  1000
    drive_19_12  time_19_12  1000
    drive_19_13  objective  65
    drive_19_13  enter_13  1
    drive_19_13  leave_19  1
    drive_19_13  load_19_13  1000
    drive_19_13  time_19_13  1000
    drive_19_14  objective  54
    drive_19_14  enter_14  1
    drive_19_14  leave_19  1
    drive_19_14  load_19_14  1000
    drive_19_14  time_19_14  1000
    drive_19_15  objective  81
    drive_19_15  enter_15  1
    drive_19_15  leave_19  1
    drive_19_15  load_19_15  1000
    drive_19_15  time_19_15  1000
    drive_19_16  objective  77
    drive_19_16  enter_16  1
    drive_19_16  leave_19  1
    drive_19_16  load_19_16  1000
    drive_19_16  time_19_16  1000
    drive_19_17  objective  57
    drive_19_17  enter_17  1
    drive_19_17  leave_19  1
    drive_19_17  load_19_17  1000
    drive_19_17  time_19_17  1000
    drive_19_18  objective  26
    drive_19_18  enter_18  1
    drive_19_18  leave_19  1
    drive_19_18  load_19_18  1000
    drive_19_18  time_19_18  1000
    drive_19_20  objective  43
    drive_19_20  leave_19  1
    drive_19_20  enter_20  1
    drive_19_20  load_19_20  1000
    drive_19_20  time_19_20  1000
    drive_20_0  objective  9
    drive_20_0  leave_20  1
    drive_20_1  objective  43
    drive_20_1  enter_1   1
    drive_20_1  leave_20  1
    drive_20_1  load_20_1  1000
    drive_20_1  time_20_1  1000
    drive_20_2  objective  17
    drive_20_2  enter_2   1
    drive_20_2  leave_20  1
    drive_20_2  load_20_2  1000
    drive_20_2  time_20_2  1000
    drive_20_3  objective  43
    drive_20_3  enter_3   1
    drive_20_3  leave_20  1
    drive_20_3  load_20_3  1000
    drive_20_3  time_20_3  1000
    drive_20_4  objective  58
    drive_20_4  enter_4   1
    drive_20_4  leave_20  1
    drive_20_4  load_20_4  1000
    drive_20_4  time_20_4  1000
    drive_20_5  objective  50
    drive_20_5  enter_5   1
    drive_20_5  leave_20  1
    drive_20_5  load_20_5  1000
    drive_20_5  time_20_5  1000
    drive_20_6  objective  52
    drive_20_6  enter_6   1
    drive_20_6  leave_20  1
    drive_20_6  load_20_6  1000
    drive_20_6  time_20_6  1000
    drive_20_7  objective  19
    drive_20_7  enter_7   1
    drive_20_7  leave_20  1
    drive_20_7  load_20_7  1000
    drive_20_7  time_20_7  1000
    drive_20_8  objective  58
    drive_20_8  enter_8   1
    drive_20_8  leave_20  1
    drive_20_8  load_20_8  1000
    drive_20_8  time_20_8  1000
    drive_20_9  objective  20
    drive_20_9  enter_9   1
    drive_20_9  leave_20  1
    drive_20_9  load_20_9  1000
    drive_20_9  time_20_9  1000
    drive_20_10  objective  52
    drive_20_10  enter_10  1
    drive_20_10  leave_20  1
    drive_20_10  load_20_10  1000
    drive_20_10  time_20_10  1000
    drive_20_11  objective  45
    drive_20_11  enter_11  1
    drive_20_11  leave_20  1
    drive_20_11  load_20_11  1000
    drive_20_11  time_20_11  1000
    drive_20_12  objective  47
    drive_20_12  enter_12  1
    drive_20_12  leave_20  1
    drive_20_12  load_20_12  1000
    drive_20_12  time_20_12  1000
    drive_20_13  objective  44
    drive_20_13  enter_13  1
    drive_20_13  leave_20  1
    drive_20_13  load_20_13  1000
    drive_20_13  time_20_13  1000
    drive_20_14  objective  40
    drive_20_14  enter_14  1
    drive_20_14  leave_20  1
    drive_20_14  load_20_14  1000
    drive_20_14  time_20_14  1000
    drive_20_15  objective  42
    drive_20_15  enter_15  1
    drive_20_15  leave_20  1
    drive_20_15  load_20_15  1000
    drive_20_15  time_20_15  1000
    drive_20_16  objective  44
    drive_20_16  enter_16  1
    drive_20_16  leave_20  1
    drive_20_16  load_20_16  1000
    drive_20_16  time_20_16  1000
    drive_20_17  objective  60
    drive_20_17  enter_17  1
    drive_20_17  leave_20  1
    drive_20_17  load_20_17  1000
    drive_20_17  time_20_17  1000
    drive_20_18  objective  48
    drive_20_18  enter_18  1
    drive_20_18  leave_20  1
    drive_20_18  load_20_18  1000
    drive_20_18  time_20_18  1000
    drive_20_19  objective  43
    drive_20_19  enter_19  1
    drive_20_19  leave_20  1
    drive_20_19  load_20_19  1000
    drive_20_19  time_20_19  1000
    MARKER    'MARKER'                 'INTEND'
    load_1    demand_1  1
    load_1    load_1_2  1
    load_1    load_1_3  1
    load_1    load_1_4  1
    load_1    load_1_5  1
    load_1    load_1_6  1
    load_1    load_1_7  1
    load_1    load_1_8  1
    load_1    load_1_9  1
    load_1    load_1_10  1
    load_1    load_1_11  1
    load_1    load_1_12  1
    load_1    load_1_13  1
    load_1    load_1_14  1
    load_1    load_1_15  1
    load_1    load_1_16  1
    load_1    load_1_17  1
    load_1    load_1_18  1
    load_1    load_1_19  1
    load_1    load_1_20  1
    load_1    load_2_1  -1
    load_1    load_3_1  -1
    load_1    load_4_1  -1
    load_1    load_5_1  -1
    load_1    load_6_1  -1
    load_1    load_7_1  -1
    load_1    load_8_1  -1
    load_1    load_9_1  -1
    load_1    load_10_1  -1
    load_1    load_11_1  -1
    load_1    load_12_1  -1
    load_1    load_13_1  -1
    load_1    load_14_1  -1
    load_1    load_15_1  -1
    load_1    load_16_1  -1
    load_1    load_17_1  -1
    load_1    load_18_1  -1
    load_1    load_19_1  -1
    load_1    load_20_1  -1
    load_2    demand_2  1
    load_2    load_1_2  -1
    load_2    load_2_1  1
    load_2    load_2_3  1
    load_2    load_2_4  1
    load_2    load_2_5  1
    load_2    load_2_6  1
    load_2    load_2_7  1
    load_2    load_2_8  1
    load_2    load_2_9  1
    load_2    load_2_10  1
    load_2    load_2_11  1
    load_2    load_2_12  1
    load_2    load_2_13  1
    load_2    load_2_14  1
    load_2    load_2_15  1
    load_2    load_2_16  1
    load_2    load_2_17  1
    load_2    load_2_18  1
    load_2    load_2_19  1
    load_2    load_2_20  1
    load_2    load_3_2  -1
    load_2    load_4_2  -1
    load_2    load_5_2  -1
    load_2    load_6_2  -1
    load_2    load_7_2  -1
    load_2    load_8_2  -1
    load_2    load_9_2  -1
    load_2    load_10_2  -1
    load_2    load_11_2  -1
    load_2    load_12_2  -1
    load_2    load_13_2  -1
    load_2    load_14_2  -1
    load_2    load_15_2  -1
    load_2    load_16_2  -1
    load_2    load_17_2  -1
    load_2    load_18_2  -1
    load_2    load_19_2  -1
    load_2    load_20_2  -1
    load_3    demand_3  1
    load_3    load_1_3  -1
    load_3    load_2_3  -1
    load_3    load_3_1  1
    load_3    load_3_2  1
    load_3    load_3_4  1
    load_3    load_3_5  1
    load_3    load_3_6  1
    load_3    load_3_7  1
    load_3    load_3_8  1
    load_3    load_3_9  1
    load_3    load_3_10  1
    load_3    load_3_11  1
    load_3    load_3_12  1
    load_3    load_3_13  1
    load_3    load_3_14  1
    load_3    load_3_15  1
    load_3    load_3_16  1
    load_3    load_3_17  1
    load_3    load_3_18  1
    load_3    load_3_19  1
    load_3    load_3_20  1
    load_3    load_4_3  -1
    load_3    load_5_3  -1
    load_3    load_6_3  -1
    load_3    load_7_3  -1
    load_3    load_8_3  -1
    load_3    load_9_3  -1
    load_3    load_10_3  -1
    load_3    load_11_3  -1
    load_3    load_12_3  -1
    load_3    load_13_3  -1
    load_3    load_14_3  -1
    load_3    load_15_3  -1
    load_3    load_16_3  -1
    load_3    load_17_3  -1
    load_3    load_18_3  -1
    load_3    load_19_3  -1
    load_3    load_20_3  -1
    load_4    demand_4  1
    load_4    load_1_4  -1
    load_4    load_2_4  -1
    load_4    load_3_4  -1
    load_4    load_4_1  1
    load_4    load_4_2  1
    load_4    load_4_3  1
    load_4    load_4_5  1
    load_4    load_4_6  1
    load_4    load_4_7  1
    load_4    load_4_8  1
    load_4    load_4_9  1
    load_4    load_4_10  1
    load_4    load_4_11  1
    load_4    load_4_12  1
    load_4    load_4_13  1
    load_4    load_4_14  1
    load_4    load_4_15  1
    load_4    load_4_16  1
    load_4    load_4_17  1
    load_4    load_4_18  1
    load_4    load_4_19  1
    load_4    load_4_20  1
    load_4    load_5_4  -1
    load_4    load_6_4  -1
    load_4    load_7_4  -1
    load_4    load_8_4  -1
    load_4    load_9_4  -1
    load_4    load_10_4  -1
    load_4    load_11_4  -1
    load_4    load_12_4  -1
    load_4    load_13_4  -1
    load_4    load_14_4  -1
    load_4    load_15_4  -1
    load_4    load_16_4  -1
    load_4    load_17_4  -1
    load_4    load_18_4  -1
    load_4    load_19_4  -1
    load_4    load_20_4  -1
    load_5    demand_5  1
    load_5    load_1_5  -1
    load_5    load_2_5  -1
    load_5    load_3_5  -1
    load_5    load_4_5  -1
    load_5    load_5_1  1
    load_5    load_5_2  1
    load_5    load_5_3  1
    load_5    load_5_4  1
    load_5    load_5_6  1
    load_5    load_5_7  1
    load_5    load_5_8  1
    load_5    load_5_9  1
    load_5    load_5_10  1
    load_5    load_5_11  1
    load_5    load_5_12  1
    load_5    load_5_13  1
    load_5    load_5_14  1
    load_5    load_5_15  1
    load_5    load_5_16  1
    load_5    load_5_17  1
    load_5    load_5_18  1
    load_5    load_5_19  1
    load_5    load_5_20  1
    load_5    load_6_5  -1
    load_5    load_7_5  -1
    load_5    load_8_5  -1
    load_5    load_9_5  -1
    load_5    load_10_5  -1
    load_5    load_11_5  -1
    load_5    load_12_5  -1
    load_5    load_13_5  -1
    load_5    load_14_5  -1
    load_5    load_15_5  -1
    load_5    load_16_5  -1
    load_5    load_17_5  -1
    load_5    load_18_5  -1
    load_5    load_19_5  -1
    load_5    load_20_5  -1
    load_6    demand_6  1
    load_6    load_1_6  -1
    load_6    load_2_6  -1
    load_6    load_3_6  -1
    load_6    load_4_6  -1
    load_6    load_5_6  -1
    load_6    load_6_1  1
    load_6    load_6_2  1
    load_6    load_6_3  1
    load_6    load_6_4  1
    load_6    load_6_5  1
    load_6    load_6_7  1
    load_6    load_6_8  1
    load_6    load_6_9  1
    load_6    load_6_10  1
    load_6    load_6_11  1
    load_6    load_6_12  1
    load_6    load_6_13  1
    load_6    load_6_14  1
    load_6    load_6_15  1
    load_6    load_6_16  1
    load_6    load_6_17  1
    load_6    load_6_18  1
    load_6    load_6_19  1
    load_6    load_6_20  1
    load_6    load_7_6  -1
    load_6    load_8_6  -1
    load_6    load_9_6  -1
    load_6    load_10_6  -1
    load_6    load_11_6  -1
    load_6    load_12_6  -1
    load_6    load_13_6  -1
    load_6    load_14_6  -1
    load_6    load_15_6  -1
    load_6    load_16_6  -1
    load_6    load_17_6  -1
    load_6    load_18_6  -1
    load_6    load_19_6  -1
    load_6    load_20_6  -1
    load_7    demand_7  1
    load_7    load_1_7  -1
    load_7    load_2_7  -1
    load_7    load_3_7  -1
    load_7    load_4_7  -1
    load_7    load_5_7  -1
    load_7    load_6_7  -1
    load_7    load_7_1  1
    load_7    load_7_2  1
    load_7    load_7_3  1
    load_7    load_7_4  1
    load_7    load_7_5  1
    load_7    load_7_6  1
    load_7    load_7_8  1
    load_7    load_7_9  1
    load_7    load_7_10  1
    load_7    load_7_11  1
    load_7    load_7_12  1
    load_7    load_7_13  1
    load_7    load_7_14  1
    load_7    load_7_15  1
    load_7    load_7_16  1
    load_7    load_7_17  1
    load_7    load_7_18  1
    load_7    load_7_19  1
    load_7    load_7_20  1
    load_7    load_8_7  -1
    load_7    load_9_7  -1
    load_7    load_10_7  -1
    load_7    load_11_7  -1
    load_7    load_12_7  -1
    load_7    load_13_7  -1
    load_7    load_14_7  -1
    load_7    load_15_7  -1
    load_7    load_16_7  -1
    load_7    load_17_7  -1
    load_7    load_18_7  -1
    load_7    load_19_7  -1
    load_7    load_20_7  -1
    load_8    demand_8  1
    load_8    load_1_8  -1
    load_8    load_2_8  -1
    load_8    load_3_8  -1
    load_8    load_4_8  -1
    load_8    load_5_8  -1
    load_8    load_6_8  -1
    load_8    load_7_8  -1
    load_8    load_8_1  1
    load_8    load_8_2  1
    load_8    load_8_3  1
    load_8    load_8_4  1
    load_8    load_8_5  1
    load_8    load_8_6  1
    load_8    load_8_7  1
    load_8    load_8_9  1
    load_8    load_8_10  1
    load_8    load_8_11  1
    load_8    load_8_12  1
    load_8    load_8_13  1
    load_8    load_8_14  1
    load_8    load_8_15  1
    load_8    load_8_16  1
    load_8    load_8_17  1
    load_8    load_8_18  1
    load_8    load_8_19  1
    load_8    load_8_20  1
    load_8    load_9_8  -1
    load_8    load_10_8  -1
    load_8    load_11_8  -1
    load_8    load_12_8  -1
    load_8    load_13_8  -1
    load_8    load_14_8  -1
    load_8    load_15_8  -1
    load_8    load_16_8  -1
    load_8    load_17_8  -1
    load_8    load_18_8  -1
    load_8    load_19_8  -1
    load_8    load_20_8  -1
    load_9    demand_9  1
    load_9    load_1_9  -1
    load_9    load_2_9  -1
    load_9    load_3_9  -1
    load_9    load_4_9  -1
    load_9    load_5_9  -1
    load_9    load_6_9  -1
    load_9    load_7_9  -1
    load_9    load_8_9  -1
    load_9    load_9_1  1
    load_9    load_9_2  1
    load_9    load_9_3  1
    load_9    load_9_4  1
    load_9    load_9_5  1
    load_9    load_9_6  1
    load_9    load_9_7  1
    load_9    load_9_8  1
    load_9    load_9_10  1
    load_9    load_9_11  1
    load_9    load_9_12  1
    load_9    load_9_13  1
    load_9    load_9_14  1
    load_9    load_9_15  1
    load_9    load_9_16  1
    load_9    load_9_17  1
    load_9    load_9_18  1
    load_9    load_9_19  1
    load_9    load_9_20  1
    load_9    load_10_9  -1
    load_9    load_11_9  -1
    load_9    load_12_9  -1
    load_9    load_13_9  -1
    load_9    load_14_9  -1
    load_9    load_15_9  -1
    load_9    load_16_9  -1
    load_9    load_17_9  -1
    load_9    load_18_9  -1
    load_9    load_19_9  -1
    load_9    load_20_9  -1
    load_10   demand_10  1
    load_10   load_1_10  -1
    load_10   load_2_10  -1
    load_10   load_3_10  -1
    load_10   load_4_10  -1
    load_10   load_5_10  -1
    load_10   load_6_10  -1
    load_10   load_7_10  -1
    load_10   load_8_10  -1
    load_10   load_9_10  -1
    load_10   load_10_1  1
    load_10   load_10_2  1
    load_10   load_10_3  1
    load_10   load_10_4  1
    load_10   load_10_5  1
    load_10   load_10_6  1
    load_10   load_10_7  1
    load_10   load_10_8  1
    load_10   load_10_9  1
    load_10   load_10_11  1
    load_10   load_10_12  1
    load_10   load_10_13  1
    load_10   load_10_14  1
    load_10   load_10_15  1
    load_10   load_10_16  1
    load_10   load_10_17  1
    load_10   load_10_18  1
    load_10   load_10_19  1
    load_10   load_10_20  1
    load_10   load_11_10  -1
    load_10   load_12_10  -1
    load_10   load_13_10  -1
    load_10   load_14_10  -1
    load_10   load_15_10  -1
    load_10   load_16_10  -1
    load_10   load_17_10  -1
    load_10   load_18_10  -1
    load_10   load_19_10  -1
    load_10   load_20_10  -1
    load_11   demand_11  1
    load_11   load_1_11  -1
    load_11   load_2_11  -1
    load_11   load_3_11  -1
    load_11   load_4_11  -1
    load_11   load_5_11  -1
    load_11   load_6_11  -1
    load_11   load_7_11  -1
    load_11   load_8_11  -1
    load_11   load_9_11  -1
    load_11   load_10_11  -1
    load_11   load_11_1  1
    load_11   load_11_2  1
    load_11   load_11_3  1
    load_11   load_11_4  1
    load_11   load_11_5  1
    load_11   load_11_6  1
    load_11   load_11_7  1
    load_11   load_11_8  1
    load_11   load_11_9  1
    load_11   load_11_10  1
    load_11   load_11_12  1
    load_11   load_11_13  1
    load_11   load_11_14  1
    load_11   load_11_15  1
    load_11   load_11_16  1
    load_11   load_11_17  1
    load_11   load_11_18  1
    load_11   load_11_19  1
    load_11   load_11_20  1
    load_11   load_12_11  -1
    load_11   load_13_11  -1
    load_11   load_14_11  -1
    load_11   load_15_11  -1
    load_11   load_16_11  -1
    load_11   load_17_11  -1
    load_11   load_18_11  -1
    load_11   load_19_11  -1
    load_11   load_20_11  -1
    load_12   demand_12  1
    load_12   load_1_12  -1
    load_12   load_2_12  -1
    load_12   load_3_12  -1
    load_12   load_4_12  -1
    load_12   load_5_12  -1
    load_12   load_6_12  -1
    load_12   load_7_12  -1
    load_12   load_8_12  -1
    load_12   load_9_12  -1
    load_12   load_10_12  -1
    load_12   load_11_12  -1
    load_12   load_12_1  1
    load_12   load_12_2  1
    load_12   load_12_3  1
    load_12   load_12_4  1
    load_12   load_12_5  1
    load_12   load_12_6  1
    load_12   load_12_7  1
    load_12   load_12_8  1
    load_12   load_12_9  1
    load_12   load_12_10  1
    load_12   load_12_11  1
    load_12   load_12_13  1
    load_12   load_12_14  1
    load_12   load_12_15  1
    load_12   load_12_16  1
    load_12   load_12_17  1
    load_12   load_12_18  1
    load_12   load_12_19  1
    load_12   load_12_20  1
    load_12   load_13_12  -1
    load_12   load_14_12  -1
    load_12   load_15_12  -1
    load_12   load_16_12  -1
    load_12   load_17_12  -1
    load_12   load_18_12  -1
    load_12   load_19_12  -1
    load_12   load_20_12  -1
    load_13   demand_13  1
    load_13   load_1_13  -1
    load_13   load_2_13  -1
    load_13   load_3_13  -1
    load_13   load_4_13  -1
    load_13   load_5_13  -1
    load_13   load_6_13  -1
    load_13   load_7_13  -1
    load_13   load_8_13  -1
    load_13   load_9_13  -1
    load_13   load_10_13  -1
    load_13   load_11_13  -1
    load_13   load_12_13  -1
    load_13   load_13_1  1
    load_13   load_13_2  1
    load_13   load_13_3  1
    load_13   load_13_4  1
    load_13   load_13_5  1
    load_13   load_13_6  1
    load_13   load_13_7  1
    load_13   load_13_8  1
    load_13   load_13_9  1
    load_13   load_13_10  1
    load_13   load_13_11  1
    load_13   load_13_12  1
    load_13   load_13_14  1
    load_13   load_13_15  1
    load_13   load_13_16  1
    load_13   load_13_17  1
    load_13   load_13_18  1
    load_13   load_13_19  1
    load_13   load_13_20  1
    load_13   load_14_13  -1
    load_13   load_15_13  -1
    load_13   load_16_13  -1
    load_13   load_17_13  -1
    load_13   load_18_13  -1
    load_13   load_19_13  -1
    load_13   load_20_13  -1
    load_14   demand_14  1
    load_14   load_1_14  -1
    load_14   load_2_14  -1
    load_14   load_3_14  -1
    load_14   load_4_14  -1
    load_14   load_5_14  -1
    load_14   load_6_14  -1
    load_14   load_7_14  -1
    load_14   load_8_14  -1
    load_14   load_9_14  -1
    load_14   load_10_14  -1
    load_14   load_11_14  -1
    load_14   load_12_14  -1
    load_14   load_13_14  -1
    load_14   load_14_1  1
    load_14   load_14_2  1
    load_14   load_14_3  1
    load_14   load_14_4  1
    load_14   load_14_5  1
    load_14   load_14_6  1
    load_14   load_14_7  1
    load_14   load_14_8  1
    load_14   load_14_9  1
    load_14   load_14_10  1
    load_14   load_14_11  1
    load_14   load_14_12  1
    load_14   load_14_13  1
    load_14   load_14_15  1
    load_14   load_14_16  1
    load_14   load_14_17  1
    load_14   load_14_18  1
    load_14   load_14_19  1
    load_14   load_14_20  1
    load_14   load_15_14  -1
    load_14   load_16_14  -1
    load_14   load_17_14  -1
    load_14   load_18_14  -1
    load_14   load_19_14  -1
    load_14   load_20_14  -1
    load_15   demand_15  1
    load_15   load_1_15  -1
    load_15   load_2_15  -1
    load_15   load_3_15  -1
    load_15   load_4_15  -1
    load_15   load_5_15  -1
    load_15   load_6_15  -1
    load_15   load_7_15  -1
    load_15   load_8_15  -1
    load_15   load_9_15  -1
    load_15   load_10_15  -1
    load_15   load_11_15  -1
    load_15   load_12_15  -1
    load_15   load_13_15  -1
    load_15   load_14_15  -1
    load_15   load_15_1  1
    load_15   load_15_2  1
    load_15   load_15_3  1
    load_15   load_15_4  1
    load_15   load_15_5  1
    load_15   load_15_6  1
    load_15   load_15_7  1
    load_15   load_15_8  1
    load_15   load_15_9  1
    load_15   load_15_10  1
    load_15   load_15_11  1
    load_15   load_15_12  1
    load_15   load_15_13  1
    load_15   load_15_14  1
    load_15   load_15_16  1
    load_15   load_15_17  1
    load_15   load_15_18  1
    load_15   load_15_19  1
    load_15   load_15_20  1
    load_15   load_16_15  -1
    load_15   load_17_15  -1
    load_15   load_18_15  -1
    load_15   load_19_15  -1
    load_15   load_20_15  -1
    load_16   demand_16  1
    load_16   load_1_16  -1
    load_16   load_2_16  -1
    load_16   load_3_16  -1
    load_16   load_4_16  -1
    load_16   load_5_16  -1
    load_16   load_6_16  -1
    load_16   load_7_16  -1
    load_16   load_8_16  -1
    load_16   load_9_16  -1
    load_16   load_10_16  -1
    load_16   load_11_16  -1
    load_16   load_12_16  -1
    load_16   load_13_16  -1
    load_16   load_14_16  -1
    load_16   load_15_16  -1
    load_16   load_16_1  1
    load_16   load_16_2  1
    load_16   load_16_3  1
    load_16   load_16_4  1
    load_16   load_16_5  1
    load_16   load_16_6  1
    load_16   load_16_7  1
    load_16   load_16_8  1
    load_16   load_16_9  1
    load_16   load_16_10  1
    load_16   load_16_11  1
    load_16   load_16_12  1
    load_16   load_16_13  1
    load_16   load_16_14  1
    load_16   load_16_15  1
    load_16   load_16_17  1
    load_16   load_16_18  1
    load_16   load_16_19  1
    load_16   load_16_20  1
    load_16   load_17_16  -1
    load_16   load_18_16  -1
    load_16   load_19_16  -1
    load_16   load_20_16  -1
    load_17   demand_17  1
    load_17   load_1_17  -1
    load_17   load_2_17  -1
    load_17   load_3_17  -1
    load_17   load_4_17  -1
    load_17   load_5_17  -1
    load_17   load_6_17  -1
    load_17   load_7_17  -1
    load_17   load_8_17  -1
    load_17   load_9_17  -1
    load_17   load_10_17  -1
    load_17   load_11_17  -1
    load_17   load_12_17  -1
    load_17   load_13_17  -1
    load_17   load_14_17  -1
    load_17   load_15_17  -1
    load_17   load_16_17  -1
    load_17   load_17_1  1
    load_17   load_17_2  1
    load_17   load_17_3  1
    load_17   load_17_4  1
    load_17   load_17_5  1
    load_17   load_17_6  1
    load_17   load_17_7  1
    load_17   load_17_8  1
    load_17   load_17_9  1
    load_17   load_17_10  1
    load_17   load_17_11  1
    load_17   load_17_12  1
    load_17   load_17_13  1
    load_17   load_17_14  1
    load_17   load_17_15  1
    load_17   load_17_16  1
    load_17   load_17_18  1
    load_17   load_17_19  1
    load_17   load_17_20  1
    load_17   load_18_17  -1
    load_17   load_19_17  -1
    load_17   load_20_17  -1
    load_18   demand_18  1
    load_18   load_1_18  -1
    load_18   load_2_18  -1
    load_18   load_3_18  -1
    load_18   load_4_18  -1
    load_18   load_5_18  -1
    load_18   load_6_18  -1
    load_18   load_7_18  -1
    load_18   load_8_18  -1
    load_18   load_9_18  -1
    load_18   load_10_18  -1
    load_18   load_11_18  -1
    load_18   load_12_18  -1
    load_18   load_13_18  -1
    load_18   load_14_18  -1
    load_18   load_15_18  -1
    load_18   load_16_18  -1
    load_18   load_17_18  -1
    load_18   load_18_1  1
    load_18   load_18_2  1
    load_18   load_18_3  1
    load_18   load_18_4  1
    load_18   load_18_5  1
    load_18   load_18_6  1
    load_18   load_18_7  1
    load_18   load_18_8  1
    load_18   load_18_9  1
    load_18   load_18_10  1
    load_18   load_18_11  1
    load_18   load_18_12  1
    load_18   load_18_13  1
    load_18   load_18_14  1
    load_18   load_18_15  1
    load_18   load_18_16  1
    load_18   load_18_17  1
    load_18   load_18_19  1
    load_18   load_18_20  1
    load_18   load_19_18  -1
    load_18   load_20_18  -1
    load_19   demand_19  1
    load_19   load_1_19  -1
    load_19   load_2_19  -1
    load_19   load_3_19  -1
    load_19   load_4_19  -1
    load_19   load_5_19  -1
    load_19   load_6_19  -1
    load_19   load_7_19  -1
    load_19   load_8_19  -1
    load_19   load_9_19  -1
    load_19   load_10_19  -1
    load_19   load_11_19  -1
    load_19   load_12_19  -1
    load_19   load_13_19  -1
    load_19   load_14_19  -1
    load_19   load_15_19  -1
    load_19   load_16_19  -1
    load_19   load_17_19  -1
    load_19   load_18_19  -1
    load_19   load_19_1  1
    load_19   load_19_2  1
    load_19   load_19_3  1
    load_19   load_19_4  1
    load_19   load_19_5  1
    load_19   load_19_6  1
    load_19   load_19_7  1
    load_19   load_19_8  1
    load_19   load_19_9  1
    load_19   load_19_10  1
    load_19   load_19_11  1
    load_19   load_19_12  1
    load_19   load_19_13  1
    load_19   load_19_14  1
    load_19   load_19_15  1
    load_19   load_19_16  1
    load_19   load_19_17  1
    load_19   load_19_18  1
    load_19   load_19_20  1
    load_19   load_20_19  -1
    load_20   demand_20  1
    load_20   load_1_20  -1
    load_20   load_2_20  -1
    load_20   load_3_20  -1
    load_20   load_4_20  -1
    load_20   load_5_20  -1
    load_20   load_6_20  -1
    load_20   load_7_20  -1
    load_20   load_8_20  -1
    load_20   load_9_20  -1
    load_20   load_10_20  -1
    load_20   load_11_20  -1
    load_20   load_12_20  -1
    load_20   load_13_20  -1
    load_20   load_14_20  -1
    load_20   load_15_20  -1
    load_20   load_16_20  -1
    load_20   load_17_20  -1
    load_20   load_18_20  -1
    load_20   load_19_20  -1
    load_20   load_20_1  1
    load_20   load_20_2  1
    load_20   load_20_3  1
    load_20   load_20_4  1
    load_20   load_20_5  1
    load_20   load_20_6  1
    load_20   load_20_7  1
    load_20   load_20_8  1
    load_20   load_20_9  1
    load_20   load_20_10  1
    load_20   load_20_11  1
    load_20   load_20_12  1
    load_20   load_20_13  1
    load_20   load_20_14  1
    load_20   load_20_15  1
    load_20   load_20_16  1
    load_20   load_20_17  1
    load_20   load_20_18  1
    load_20   load_20_19  1
    start_1   ready_1   1
    start_1   time_1_2  1
    start_1   time_1_3  1
    start_1   time_1_4  1
    start_1   time_1_5  1
    start_1   time_1_6  1
    start_1   time_1_7  1
    start_1   time_1_8  1
    start_1   time_1_9  1
    start_1   time_1_10  1
    start_1   time_1_11  1
    start_1   time_1_12  1
    start_1   time_1_13  1
    start_1   time_1_14  1
    start_1   time_1_15  1
    start_1   time_1_16  1
    start_1   time_1_17  1
    start_1   time_1_18  1
    start_1   time_1_19  1
    start_1   time_1_20  1
    start_1   time_2_1  -1
    start_1   time_3_1  -1
    start_1   time_4_1  -1
    start_1   time_5_1  -1
    start_1   time_6_1  -1
    start_1   time_7_1  -1
    start_1   time_8_1  -1
    start_1   time_9_1  -1
    start_1   time_10_1  -1
    start_1   time_11_1  -1
    start_1   time_12_1  -1
    start_1   time_13_1  -1
    start_1   time_14_1  -1
    start_1   time_15_1  -1
    start_1   time_16_1  -1
    start_1   time_17_1  -1
    start_1   time_18_1  -1
    start_1   time_19_1  -1
    start_1   time_20_1  -1
    start_2   ready_2   1
    start_2   time_1_2  -1
    start_2   time_2_1  1
    start_2   time_2_3  1
    start_2   time_2_4  1
    start_2   time_2_5  1
    start_2   time_2_6  1
    start_2   time_2_7  1
    start_2   time_2_8  1
    start_2   time_2_9  1
    start_2   time_2_10  1
    start_2   time_2_11  1
    start_2   time_2_12  1
    start_2   time_2_13  1
    start_2   time_2_14  1
    start_2   time_2_15  1
    start_2   time_2_16  1
    start_2   time_2_17  1
    start_2   time_2_18  1
    start_2   time_2_19  1
    start_2   time_2_20  1
    start_2   time_3_2  -1
    start_2   time_4_2  -1
    start_2   time_5_2  -1
    start_2   time_6_2  -1
    start_2   time_7_2  -1
    start_2   time_8_2  -1
    start_2   time_9_2  -1
    start_2   time_10_2  -1
    start_2   time_11_2  -1
    start_2   time_12_2  -1
    start_2   time_13_2  -1
    start_2   time_14_2  -1
    start_2   time_15_2  -1
    start_2   time_16_2  -1
    start_2   time_17_2  -1
    start_2   time_18_2  -1
    start_2   time_19_2  -1
    start_2   time_20_2  -1
    start_3   ready_3   1
    start_3   time_1_3  -1
    start_3   time_2_3  -1
    start_3   time_3_1  1
    start_3   time_3_2  1
    start_3   time_3_4  1
    start_3   time_3_5  1
    start_3   time_3_6  1
    start_3   time_3_7  1
    start_3   time_3_8  1
    start_3   time_3_9  1
    start_3   time_3_10  1
    start_3   time_3_11  1
    start_3   time_3_12  1
    start_3   time_3_13  1
    start_3   time_3_14  1
    start_3   time_3_15  1
    start_3   time_3_16  1
    start_3   time_3_17  1
    start_3   time_3_18  1
    start_3   time_3_19  1
    start_3   time_3_20  1
    start_3   time_4_3  -1
    start_3   time_5_3  -1
    start_3   time_6_3  -1
    start_3   time_7_3  -1
    start_3   time_8_3  -1
    start_3   time_9_3  -1
    start_3   time_10_3  -1
    start_3   time_11_3  -1
    start_3   time_12_3  -1
    start_3   time_13_3  -1
    start_3   time_14_3  -1
    start_3   time_15_3  -1
    start_3   time_16_3  -1
    start_3   time_17_3  -1
    start_3   time_18_3  -1
    start_3   time_19_3  -1
    start_3   time_20_3  -1
    start_4   ready_4   1
    start_4   time_1_4  -1
    start_4   time_2_4  -1
    start_4   time_3_4  -1
    start_4   time_4_1  1
    start_4   time_4_2  1
    start_4   time_4_3  1
    start_4   time_4_5  1
    start_4   time_4_6  1
    start_4   time_4_7  1
    start_4   time_4_8  1
    start_4   time_4_9  1
    start_4   time_4_10  1
    start_4   time_4_11  1
    start_4   time_4_12  1
    start_4   time_4_13  1
    start_4   time_4_14  1
    start_4   time_4_15  1
    start_4   time_4_16  1
    start_4   time_4_17  1
    start_4   time_4_18  1
    start_4   time_4_19  1
    start_4   time_4_20  1
    start_4   time_5_4  -1
    start_4   time_6_4  -1
    start_4   time_7_4  -1
    start_4   time_8_4  -1
    start_4   time_9_4  -1
    start_4   time_10_4  -1
    start_4   time_11_4  -1
    start_4   time_12_4  -1
    start_4   time_13_4  -1
    start_4   time_14_4  -1
    start_4   time_15_4  -1
    start_4   time_16_4  -1
    start_4   time_17_4  -1
    start_4   time_18_4  -1
    start_4   time_19_4  -1
    start_4   time_20_4  -1
    start_5   ready_5   1
    start_5   time_1_5  -1
    start_5   time_2_5  -1
    start_5   time_3_5  -1
    start_5   time_4_5  -1
    start_5   time_5_1  1
    start_5   time_5_2  1
    start_5   time_5_3  1
    start_5   time_5_4  1
    start_5   time_5_6  1
    start_5   time_5_7  1
    start_5   time_5_8  1
    start_5   time_5_9  1
    start_5   time_5_10  1
    start_5   time_5_11  1
    start_5   time_5_12  1
    start_5   time_5_13  1
    start_5   time_5_14  1
    start_5   time_5_15  1
    start_5   time_5_16  1
    start_5   time_5_17  1
    start_5   time_5_18  1
    start_5   time_5_19  1
    start_5   time_5_20  1
    start_5   time_6_5  -1
    start_5   time_7_5  -1
    start_5   time_8_5  -1
    start_5   time_9_5  -1
    start_5   time_10_5  -1
    start_5   time_11_5  -1
    start_5   time_12_5  -1
    start_5   time_13_5  -1
    start_5   time_14_5  -1
    start_5   time_15_5  -1
    start_5   time_16_5  -1
    start_5   time_17_5  -1
    start_5   time_18_5  -1
    start_5   time_19_5  -1
    start_5   time_20_5  -1
    start_6   ready_6   1
    start_6   time_1_6  -1
    start_6   time_2_6  -1
    start_6   time_3_6  -1
    start_6   time_4_6  -1
    start_6   time_5_6  -1
    start_6   time_6_1  1
    start_6   time_6_2  1
    start_6   time_6_3  1
    start_6   time_6_4  1
    start_6   time_6_5  1
    start_6   time_6_7  1
    start_6   time_6_8  1
    start_6   time_6_9  1
    start_6   time_6_10  1
    start_6   time_6_11  1
    start_6   time_6_12  1
    start_6   time_6_13  1
    start_6   time_6_14  1
    start_6   time_6_15  1
    start_6   time_6_16  1
    start_6   time_6_17  1
    start_6   time_6_18  1
    start_6   time_6_19  1
    start_6   time_6_20  1
    start_6   time_7_6  -1
    start_6   time_8_6  -1
    start_6   time_9_6  -1
    start_6   time_10_6  -1
    start_6   time_11_6  -1
    start_6   time_12_6  -1
    start_6   time_13_6  -1
    start_6   time_14_6  -1
    start_6   time_15_6  -1
    start_6   time_16_6  -1
    start_6   time_17_6  -1
    start_6   time_18_6  -1
    start_6   time_19_6  -1
    start_6   time_20_6  -1
    start_7   ready_7   1
    start_7   time_1_7  -1
    start_7   time_2_7  -1
    start_7   time_3_7  -1
    start_7   time_4_7  -1
    start_7   time_5_7  -1
    start_7   time_6_7  -1
    start_7   time_7_1  1
    start_7   time_7_2  1
    start_7   time_7_3  1
    start_7   time_7_4  1
    start_7   time_7_5  1
    start_7   time_7_6  1
    start_7   time_7_8  1
    start_7   time_7_9  1
    start_7   time_7_10  1
    start_7   time_7_11  1
    start_7   time_7_12  1
    start_7   time_7_13  1
    start_7   time_7_14  1
    start_7   time_7_15  1
    start_7   time_7_16  1
    start_7   time_7_17  1
    start_7   time_7_18  1
    start_7   time_7_19  1
    start_7   time_7_20  1
    start_7   time_8_7  -1
    start_7   time_9_7  -1
    start_7   time_10_7  -1
    start_7   time_11_7  -1
    start_7   time_12_7  -1
    start_7   time_13_7  -1
    start_7   time_14_7  -1
    start_7   time_15_7  -1
    start_7   time_16_7  -1
    start_7   time_17_7  -1
    start_7   time_18_7  -1
    start_7   time_19_7  -1
    start_7   time_20_7  -1
    start_8   ready_8   1
    start_8   time_1_8  -1
    start_8   time_2_8  -1
    start_8   time_3_8  -1
    start_8   time_4_8  -1
    start_8   time_5_8  -1
    start_8   time_6_8  -1
    start_8   time_7_8  -1
    start_8   time_8_1  1
    start_8   time_8_2  1
    start_8   time_8_3  1
    start_8   time_8_4  1
    start_8   time_8_5  1
    start_8   time_8_6  1
    start_8   time_8_7  1
    start_8   time_8_9  1
    start_8   time_8_10  1
    start_8   time_8_11  1
    start_8   time_8_12  1
    start_8   time_8_13  1
    start_8   time_8_14  1
    start_8   time_8_15  1
    start_8   time_8_16  1
    start_8   time_8_17  1
    start_8   time_8_18  1
    start_8   time_8_19  1
    start_8   time_8_20  1
    start_8   time_9_8  -1
    start_8   time_10_8  -1
    start_8   time_11_8  -1
    start_8   time_12_8  -1
    start_8   time_13_8  -1
    start_8   time_14_8  -1
    start_8   time_15_8  -1
    start_8   time_16_8  -1
    start_8   time_17_8  -1
    start_8   time_18_8  -1
    start_8   time_19_8  -1
    start_8   time_20_8  -1
    start_9   ready_9   1
    start_9   time_1_9  -1
    start_9   time_2_9  -1
    start_9   time_3_9  -1
    start_9   time_4_9  -1
    start_9   time_5_9  -1
    start_9   time_6_9  -1
    start_9   time_7_9  -1
    start_9   time_8_9  -1
    start_9   time_9_1  1
    start_9   time_9_2  1
    start_9   time_9_3  1
    start_9   time_9_4  1
    start_9   time_9_5  1
    start_9   time_9_6  1
    start_9   time_9_7  1
    start_9   time_9_8  1
    start_9   time_9_10  1
    start_9   time_9_11  1
    start_9   time_9_12  1
    start_9   time_9_13  1
    start_9   time_9_14  1
    start_9   time_9_15  1
    start_9   time_9_16  1
    start_9   time_9_17  1
    start_9   time_9_18  1
    start_9   time_9_19  1
    start_9   time_9_20  1
    start_9   time_10_9  -1
    start_9   time_11_9  -1
    start_9   time_12_9  -1
    start_9   time_13_9  -1
    start_9   time_14_9  -1
    start_9   time_15_9  -1
    start_9   time_16_9  -1
    start_9   time_17_9  -1
    start_9   time_18_9  -1
    start_9   time_19_9  -1
    start_9   time_20_9  -1
    start_10  ready_10  1
    start_10  time_1_10  -1
    start_10  time_2_10  -1
    start_10  time_3_10  -1
    start_10  time_4_10  -1
    start_10  time_5_10  -1
    start_10  time_6_10  -1
    start_10  time_7_10  -1
    start_10  time_8_10  -1
    start_10  time_9_10  -1
    start_10  time_10_1  1
    start_10  time_10_2  1
    start_10  time_10_3  1
    start_10  time_10_4  1
    start_10  time_10_5  1
    start_10  time_10_6  1
    start_10  time_10_7  1
    start_10  time_10_8  1
    start_10  time_10_9  1
    start_10  time_10_11  1
    start_10  time_10_12  1
    start_10  time_10_13  1
    start_10  time_10_14  1
    start_10  time_10_15  1
    start_10  time_10_16  1
    start_10  time_10_17  1
    start_10  time_10_18  1
    start_10  time_10_19  1
    start_10  time_10_20  1
    start_10  time_11_10  -1
    start_10  time_12_10  -1
    start_10  time_13_10  -1
    start_10  time_14_10  -1
    start_10  time_15_10  -1
    start_10  time_16_10  -1
    start_10  time_17_10  -1
    start_10  time_18_10  -1
    start_10  time_19_10  -1
    start_10  time_20_10  -1
    start_11  ready_11  1
    start_11  time_1_11  -1
    start_11  time_2_11  -1
    start_11  time_3_11  -1
    start_11  time_4_11  -1
    start_11  time_5_11  -1
    start_11  time_6_11  -1
    start_11  time_7_11  -1
    start_11  time_8_11  -1
    start_11  time_9_11  -1
    start_11  time_10_11  -1
    start_11  time_11_1  1
    start_11  time_11_2  1
    start_11  time_11_3  1
    start_11  time_11_4  1
    start_11  time_11_5  1
    start_11  time_11_6  1
    start_11  time_11_7  1
    start_11  time_11_8  1
    start_11  time_11_9  1
    start_11  time_11_10  1
    start_11  time_11_12  1
    start_11  time_11_13  1
    start_11  time_11_14  1
    start_11  time_11_15  1
    start_11  time_11_16  1
    start_11  time_11_17  1
    start_11  time_11_18  1
    start_11  time_11_19  1
    start_11  time_11_20  1
    start_11  time_12_11  -1
    start_11  time_13_11  -1
    start_11  time_14_11  -1
    start_11  time_15_11  -1
    start_11  time_16_11  -1
    start_11  time_17_11  -1
    start_11  time_18_11  -1
    start_11  time_19_11  -1
    start_11  time_20_11  -1
    start_12  ready_12  1
    start_12  time_1_12  -1
    start_12  time_2_12  -1
    start_12  time_3_12  -1
    start_12  time_4_12  -1
    start_12  time_5_12  -1
    start_12  time_6_12  -1
    start_12  time_7_12  -1
    start_12  time_8_12  -1
    start_12  time_9_12  -1
    start_12  time_10_12  -1
    start_12  time_11_12  -1
    start_12  time_12_1  1
    start_12  time_12_2  1
    start_12  time_12_3  1
    start_12  time_12_4  1
    start_12  time_12_5  1
    start_12  time_12_6  1
    start_12  time_12_7  1
    start_12  time_12_8  1
    start_12  time_12_9  1
    start_12  time_12_10  1
    start_12  time_12_11  1
    start_12  time_12_13  1
    start_12  time_12_14  1
    start_12  time_12_15  1
    start_12  time_12_16  1
    start_12  time_12_17  1
    start_12  time_12_18  1
    start_12  time_12_19  1
    start_12  time_12_20  1
    start_12  time_13_12  -1
    start_12  time_14_12  -1
    start_12  time_15_12  -1
    start_12  time_16_12  -1
    start_12  time_17_12  -1
    start_12  time_18_12  -1
    start_12  time_19_12  -1
    start_12  time_20_12  -1
    start_13  ready_13  1
    start_13  time_1_13  -1
    start_13  time_2_13  -1
    start_13  time_3_13  -1
    start_13  time_4_13  -1
    start_13  time_5_13  -1
    start_13  time_6_13  -1
    start_13  time_7_13  -1
    start_13  time_8_13  -1
    start_13  time_9_13  -1
    start_13  time_10_13  -1
    start_13  time_11_13  -1
    start_13  time_12_13  -1
    start_13  time_13_1  1
    start_13  time_13_2  1
    start_13  time_13_3  1
    start_13  time_13_4  1
    start_13  time_13_5  1
    start_13  time_13_6  1
    start_13  time_13_7  1
    start_13  time_13_8  1
    start_13  time_13_9  1
    start_13  time_13_10  1
    start_13  time_13_11  1
    start_13  time_13_12  1
    start_13  time_13_14  1
    start_13  time_13_15  1
    start_13  time_13_16  1
    start_13  time_13_17  1
    start_13  time_13_18  1
    start_13  time_13_19  1
    start_13  time_13_20  1
    start_13  time_14_13  -1
    start_13  time_15_13  -1
    start_13  time_16_13  -1
    start_13  time_17_13  -1
    start_13  time_18_13  -1
    start_13  time_19_13  -1
    start_13  time_20_13  -1
    start_14  ready_14  1
    start_14  time_1_14  -1
    start_14  time_2_14  -1
    start_14  time_3_14  -1
    start_14  time_4_14  -1
    start_14  time_5_14  -1
    start_14  time_6_14  -1
    start_14  time_7_14  -1
    start_14  time_8_14  -1
    start_14  time_9_14  -1
    start_14  time_10_14  -1
    start_14  time_11_14  -1
    start_14  time_12_14  -1
    start_14  time_13_14  -1
    start_14  time_14_1  1
    start_14  time_14_2  1
    start_14  time_14_3  1
    start_14  time_14_4  1
    start_14  time_14_5  1
    start_14  time_14_6  1
    start_14  time_14_7  1
    start_14  time_14_8  1
    start_14  time_14_9  1
    start_14  time_14_10  1
    start_14  time_14_11  1
    start_14  time_14_12  1
    start_14  time_14_13  1
    start_14  time_14_15  1
    start_14  time_14_16  1
    start_14  time_14_17  1
    start_14  time_14_18  1
    start_14  time_14_19  1
    start_14  time_14_20  1
    start_14  time_15_14  -1
    start_14  time_16_14  -1
    start_14  time_17_14  -1
    start_14  time_18_14  -1
    start_14  time_19_14  -1
    start_14  time_20_14  -1
    start_15  ready_15  1
    start_15  time_1_15  -1
    start_15  time_2_15  -1
    start_15  time_3_15  -1
    start_15  time_4_15  -1
    start_15  time_5_15  -1
    start_15  time_6_15  -1
    start_15  time_7_15  -1
    start_15  time_8_15  -1
    start_15  time_9_15  -1
    start_15  time_10_15  -1
    start_15  time_11_15  -1
    start_15  time_12_15  -1
    start_15  time_13_15  -1
    start_15  time_14_15  -1
    start_15  time_15_1  1
    start_15  time_15_2  1
    start_15  time_15_3  1
    start_15  time_15_4  1
    start_15  time_15_5  1
    start_15  time_15_6  1
    start_15  time_15_7  1
    start_15  time_15_8  1
    start_15  time_15_9  1
    start_15  time_15_10  1
    start_15  time_15_11  1
    start_15  time_15_12  1
    start_15  time_15_13  1
    start_15  time_15_14  1
    start_15  time_15_16  1
    start_15  time_15_17  1
    start_15  time_15_18  1
    start_15  time_15_19  1
    start_15  time_15_20  1
    start_15  time_16_15  -1
    start_15  time_17_15  -1
    start_15  time_18_15  -1
    start_15  time_19_15  -1
    start_15  time_20_15  -1
    start_16  ready_16  1
    start_16  time_1_16  -1
    start_16  time_2_16  -1
    start_16  time_3_16  -1
    start_16  time_4_16  -1
    start_16  time_5_16  -1
    start_16  time_6_16  -1
    start_16  time_7_16  -1
    start_16  time_8_16  -1
    start_16  time_9_16  -1
    start_16  time_10_16  -1
    start_16  time_11_16  -1
    start_16  time_12_16  -1
    start_16  time_13_16  -1
    start_16  time_14_16  -1
    start_16  time_15_16  -1
    start_16  time_16_1  1
    start_16  time_16_2  1
    start_16  time_16_3  1
    start_16  time_16_4  1
    start_16  time_16_5  1
    start_16  time_16_6  1
    start_16  time_16_7  1
    start_16  time_16_8  1
    start_16  time_16_9  1
    start_16  time_16_10  1
    start_16  time_16_11  1
    start_16  time_16_12  1
    start_16  time_16_13  1
    start_16  time_16_14  1
    start_16  time_16_15  1
    start_16  time_16_17  1
    start_16  time_16_18  1
    start_16  time_16_19  1
    start_16  time_16_20  1
    start_16  time_17_16  -1
    start_16  time_18_16  -1
    start_16  time_19_16  -1
    start_16  time_20_16  -1
    start_17  ready_17  1
    start_17  time_1_17  -1
    start_17  time_2_17  -1
    start_17  time_3_17  -1
    start_17  time_4_17  -1
    start_17  time_5_17  -1
    start_17  time_6_17  -1
    start_17  time_7_17  -1
    start_17  time_8_17  -1
    start_17  time_9_17  -1
    start_17  time_10_17  -1
    start_17  time_11_17  -1
    start_17  time_12_17  -1
    start_17  time_13_17  -1
    start_17  time_14_17  -1
    start_17  time_15_17  -1
    start_17  time_16_17  -1
    start_17  time_17_1  1
    start_17  time_17_2  1
    start_17  time_17_3  1
    start_17  time_17_4  1
    start_17  time_17_5  1
    start_17  time_17_6  1
    start_17  time_17_7  1
    start_17  time_17_8  1
    start_17  time_17_9  1
    start_17  time_17_10  1
    start_17  time_17_11  1
    start_17  time_17_12  1
    start_17  time_17_13  1
    start_17  time_17_14  1
    start_17  time_17_15  1
    start_17  time_17_16  1
    start_17  time_17_18  1
    start_17  time_17_19  1
    start_17  time_17_20  1
    start_17  time_18_17  -1
    start_17  time_19_17  -1
    start_17  time_20_17  -1
    start_18  ready_18  1
    start_18  time_1_18  -1
    start_18  time_2_18  -1
    start_18  time_3_18  -1
    start_18  time_4_18  -1
    start_18  time_5_18  -1
    start_18  time_6_18  -1
    start_18  time_7_18  -1
    start_18  time_8_18  -1
    start_18  time_9_18  -1
    start_18  time_10_18  -1
    start_18  time_11_18  -1
    start_18  time_12_18  -1
    start_18  time_13_18  -1
    start_18  time_14_18  -1
    start_18  time_15_18  -1
    start_18  time_16_18  -1
    start_18  time_17_18  -1
    start_18  time_18_1  1
    start_18  time_18_2  1
    start_18  time_18_3  1
    start_18  time_18_4  1
    start_18  time_18_5  1
    start_18  time_18_6  1
    start_18  time_18_7  1
    start_18  time_18_8  1
    start_18  time_18_9  1
    start_18  time_18_10  1
    start_18  time_18_11  1
    start_18  time_18_12  1
    start_18  time_18_13  1
    start_18  time_18_14  1
    start_18  time_18_15  1
    start_18  time_18_16  1
    start_18  time_18_17  1
    start_18  time_18_19  1
    start_18  time_18_20  1
    start_18  time_19_18  -1
    start_18  time_20_18  -1
    start_19  ready_19  1
    start_19  time_1_19  -1
    start_19  time_2_19  -1
    start_19  time_3_19  -1
    start_19  time_4_19  -1
    start_19  time_5_19  -1
    start_19  time_6_19  -1
    start_19  time_7_19  -1
    start_19  time_8_19  -1
    start_19  time_9_19  -1
    start_19  time_10_19  -1
    start_19  time_11_19  -1
    start_19  time_12_19  -1
    start_19  time_13_19  -1
    start_19  time_14_19  -1
    start_19  time_15_19  -1
    start_19  time_16_19  -1
    start_19  time_17_19  -1
    start_19  time_18_19  -1
    start_19  time_19_1  1
    start_19  time_19_2  1
    start_19  time_19_3  1
    start_19  time_19_4  1
    start_19  time_19_5  1
    start_19  time_19_6  1
    start_19  time_19_7  1
    start_19  time_19_8  1
    start_19  time_19_9  1
    start_19  time_19_10  1
    start_19  time_19_11  1
    start_19  time_19_12  1
    start_19  time_19_13  1
    start_19  time_19_14  1
    start_19  time_19_15  1
    start_19  time_19_16  1
    start_19  time_19_17  1
    start_19  time_19_18  1
    start_19  time_19_20  1
    start_19  time_20_19  -1
    start_20  ready_20  1
    start_20  time_1_20  -1
    start_20  time_2_20  -1
    start_20  time_3_20  -1
    start_20  time_4_20  -1
    start_20  time_5_20  -1
    start_20  time_6_20  -1
    start_20  time_7_20  -1
    start_20  time_8_20  -1
    start_20  time_9_20  -1
    start_20  time_10_20  -1
    start_20  time_11_20  -1
    start_20  time_12_20  -1
    start_20  time_13_20  -1
    start_20  time_14_20  -1
    start_20  time_15_20  -1
    start_20  time_16_20  -1
    start_20  time_17_20  -1
    start_20  time_18_20  -1
    start_20  time_19_20  -1
    start_20  time_20_1  1
    start_20  time_20_2  1
    start_20  time_20_3  1
    start_20  time_20_4  1
    start_20  time_20_5  1
    start_20  time_20_6  1
    start_20  time_20_7  1
    start_20  time_20_8  1
    start_20  time_20_9  1
    start_20  time_20_10  1
    start_20  time_20_11  1
    start_20  time_20_12  1
    start_20  time_20_13  1
    start_20  time_20_14  1
    start_20  time_20_15  1
    start_20  time_20_16  1
    start_20  time_20_17  1
    start_20  time_20_18  1
    start_20  time_20_19  1
RHS
    RHS       enter_1   1
    RHS       leave_1   1
    RHS       demand_1  5
    RHS       ready_1   143
    RHS       enter_2   1
    RHS       leave_2   1
    RHS       demand_2  5
    RHS       ready_2   83
    RHS       enter_3   1
    RHS       leave_3   1
    RHS       demand_3  6
    RHS       ready_3   182
    RHS       enter_4   1
    RHS       leave_4   1
    RHS       demand_4  5
    RHS       ready_4   86
    RHS       enter_5   1
    RHS       leave_5   1
    RHS       demand_5  15
    RHS       ready_5   132
    RHS       enter_6   1
    RHS       leave_6   1
    RHS       demand_6  12
    RHS       ready_6   152
    RHS       enter_7   1
    RHS       leave_7   1
    RHS       demand_7  14
    RHS       ready_7   136
    RHS       enter_8   1
    RHS       leave_8   1
    RHS       demand_8  8
    RHS       ready_8   130
    RHS       enter_9   1
    RHS       leave_9   1
    RHS       demand_9  14
    RHS       ready_9   70
    RHS       enter_10  1
    RHS       leave_10  1
    RHS       demand_10  16
    RHS       ready_10  90
    RHS       enter_11  1
    RHS       leave_11  1
    RHS       demand_11  10
    RHS       ready_11  102
    RHS       enter_12  1
    RHS       leave_12  1
    RHS       demand_12  11
    RHS       ready_12  125
    RHS       enter_13  1
    RHS       leave_13  1
    RHS       demand_13  19
    RHS       ready_13  144
    RHS       enter_14  1
    RHS       leave_14  1
    RHS       demand_14  17
    RHS       ready_14  181
    RHS       enter_15  1
    RHS       leave_15  1
    RHS       demand_15  19
    RHS       ready_15  45
    RHS       enter_16  1
    RHS       leave_16  1
    RHS       demand_16  10
    RHS       ready_16  188
    RHS       enter_17  1
    RHS       leave_17  1
    RHS       demand_17  15
    RHS       ready_17  135
    RHS       enter_18  1
    RHS       leave_18  1
    RHS       demand_18  19
    RHS       ready_18  102
    RHS       enter_19  1
    RHS       leave_19  1
    RHS       demand_19  14
    RHS       ready_19  147
    RHS       enter_20  1
    RHS       leave_20  1
    RHS       demand_20  17
    RHS       ready_20  94
    RHS       fleet     10
    RHS       load_1_2  995
    RHS       time_1_2  939
    RHS       load_1_3  994
    RHS       time_1_3  909
    RHS       load_1_4  995
    RHS       time_1_4  890
    RHS       load_1_5  985
    RHS       time_1_5  919
    RHS       load_1_6  988
    RHS       time_1_6  955
    RHS       load_1_7  986
    RHS       time_1_7  954
    RHS       load_1_8  992
    RHS       time_1_8  975
    RHS       load_1_9  986
    RHS       time_1_9  966
    RHS       load_1_10  984
    RHS       time_1_10  947
    RHS       load_1_11  990
    RHS       time_1_11  929
    RHS       load_1_12  989
    RHS       time_1_12  924
    RHS       load_1_13  981
    RHS       time_1_13  939
    RHS       load_1_14  983
    RHS       time_1_14  922
    RHS       load_1_15  981
    RHS       time_1_15  977
    RHS       load_1_16  990
    RHS       time_1_16  943
    RHS       load_1_17  985
    RHS       time_1_17  909
    RHS       load_1_18  981
    RHS       time_1_18  906
    RHS       load_1_19  986
    RHS       time_1_19  905
    RHS       load_1_20  983
    RHS       time_1_20  947
    RHS       load_2_1  995
    RHS       time_2_1  939
    RHS       load_2_3  994
    RHS       time_2_3  959
    RHS       load_2_4  995
    RHS       time_2_4  939
    RHS       load_2_5  985
    RHS       time_2_5  925
    RHS       load_2_6  988
    RHS       time_2_6  923
    RHS       load_2_7  986
    RHS       time_2_7  955
    RHS       load_2_8  992
    RHS       time_2_8  924
    RHS       load_2_9  986
    RHS       time_2_9  959
    RHS       load_2_10  984
    RHS       time_2_10  922
    RHS       load_2_11  990
    RHS       time_2_11  929
    RHS       load_2_12  989
    RHS       time_2_12  959
    RHS       load_2_13  981
    RHS       time_2_13  929
    RHS       load_2_14  983
    RHS       time_2_14  966
    RHS       load_2_15  981
    RHS       time_2_15  937
    RHS       load_2_16  990
    RHS       time_2_16  955
    RHS       load_2_17  985
    RHS       time_2_17  916
    RHS       load_2_18  981
    RHS       time_2_18  933
    RHS       load_2_19  986
    RHS       time_2_19  946
    RHS       load_2_20  983
    RHS       time_2_20  973
    RHS       load_3_1  995
    RHS       time_3_1  909
    RHS       load_3_2  995
    RHS       time_3_2  959
    RHS       load_3_4  995
    RHS       time_3_4  966
    RHS       load_3_5  985
    RHS       time_3_5  911
    RHS       load_3_6  988
    RHS       time_3_6  896
    RHS       load_3_7  986
    RHS       time_3_7  930
    RHS       load_3_8  992
    RHS       time_3_8  894
    RHS       load_3_9  986
    RHS       time_3_9  930
    RHS       load_3_10  984
    RHS       time_3_10  897
    RHS       load_3_11  990
    RHS       time_3_11  912
    RHS       load_3_12  989
    RHS       time_3_12  952
    RHS       load_3_13  981
    RHS       time_3_13  908
    RHS       load_3_14  983
    RHS       time_3_14  964
    RHS       load_3_15  981
    RHS       time_3_15  907
    RHS       load_3_16  990
    RHS       time_3_16  934
    RHS       load_3_17  985
    RHS       time_3_17  905
    RHS       load_3_18  981
    RHS       time_3_18  932
    RHS       load_3_19  986
    RHS       time_3_19  956
    RHS       load_3_20  983
    RHS       time_3_20  947
    RHS       load_4_1  995
    RHS       time_4_1  890
    RHS       load_4_2  995
    RHS       time_4_2  939
    RHS       load_4_3  994
    RHS       time_4_3  966
    RHS       load_4_5  985
    RHS       time_4_5  909
    RHS       load_4_6  988
    RHS       time_4_6  883
    RHS       load_4_7  986
    RHS       time_4_7  916
    RHS       load_4_8  992
    RHS       time_4_8  875
    RHS       load_4_9  986
    RHS       time_4_9  912
    RHS       load_4_10  984
    RHS       time_4_10  886
    RHS       load_4_11  990
    RHS       time_4_11  907
    RHS       load_4_12  989
    RHS       time_4_12  929
    RHS       load_4_13  981
    RHS       time_4_13  900
    RHS       load_4_14  983
    RHS       time_4_14  941
    RHS       load_4_15  981
    RHS       time_4_15  890
    RHS       load_4_16  990
    RHS       time_4_16  911
    RHS       load_4_17  985
    RHS       time_4_17  904
    RHS       load_4_18  981
    RHS       time_4_18  936
    RHS       load_4_19  986
    RHS       time_4_19  961
    RHS       load_4_20  983
    RHS       time_4_20  932
    RHS       load_5_1  995
    RHS       time_5_1  919
    RHS       load_5_2  995
    RHS       time_5_2  925
    RHS       load_5_3  994
    RHS       time_5_3  911
    RHS       load_5_4  995
    RHS       time_5_4  909
    RHS       load_5_6  988
    RHS       time_5_6  941
    RHS       load_5_7  986
    RHS       time_5_7  950
    RHS       load_5_8  992
    RHS       time_5_8  909
    RHS       load_5_9  986
    RHS       time_5_9  936
    RHS       load_5_10  984
    RHS       time_5_10  950
    RHS       load_5_11  990
    RHS       time_5_11  980
    RHS       load_5_12  989
    RHS       time_5_12  894
    RHS       load_5_13  981
    RHS       time_5_13  967
    RHS       load_5_14  983
    RHS       time_5_14  903
    RHS       load_5_15  981
    RHS       time_5_15  930
    RHS       load_5_16  990
    RHS       time_5_16  897
    RHS       load_5_17  985
    RHS       time_5_17  979
    RHS       load_5_18  981
    RHS       time_5_18  959
    RHS       load_5_19  986
    RHS       time_5_19  937
    RHS       load_5_20  983
    RHS       time_5_20  940
    RHS       load_6_1  995
    RHS       time_6_1  955
    RHS       load_6_2  995
    RHS       time_6_2  923
    RHS       load_6_3  994
    RHS       time_6_3  896
    RHS       load_6_4  995
    RHS       time_6_4  883
    RHS       load_6_5  985
    RHS       time_6_5  941
    RHS       load_6_7  986
    RHS       time_6_7  955
    RHS       load_6_8  992
    RHS       time_6_8  951
    RHS       load_6_9  986
    RHS       time_6_9  952
    RHS       load_6_10  984
    RHS       time_6_10  980
    RHS       load_6_11  990
    RHS       time_6_11  951
    RHS       load_6_12  989
    RHS       time_6_12  898
    RHS       load_6_13  981
    RHS       time_6_13  964
    RHS       load_6_14  983
    RHS       time_6_14  901
    RHS       load_6_15  981
    RHS       time_6_15  967
    RHS       load_6_16  990
    RHS       time_6_16  913
    RHS       load_6_17  985
    RHS       time_6_17  933
    RHS       load_6_18  981
    RHS       time_6_18  917
    RHS       load_6_19  986
    RHS       time_6_19  906
    RHS       load_6_20  983
    RHS       time_6_20  938
    RHS       load_7_1  995
    RHS       time_7_1  954
    RHS       load_7_2  995
    RHS       time_7_2  955
    RHS       load_7_3  994
    RHS       time_7_3  930
    RHS       load_7_4  995
    RHS       time_7_4  916
    RHS       load_7_5  985
    RHS       time_7_5  950
    RHS       load_7_6  988
    RHS       time_7_6  955
    RHS       load_7_8  992
    RHS       time_7_8  941
    RHS       load_7_9  986
    RHS       time_7_9  975
    RHS       load_7_10  984
    RHS       time_7_10  956
    RHS       load_7_11  990
    RHS       time_7_11  958
    RHS       load_7_12  989
    RHS       time_7_12  927
    RHS       load_7_13  981
    RHS       time_7_13  962
    RHS       load_7_14  983
    RHS       time_7_14  932
    RHS       load_7_15  981
    RHS       time_7_15  961
    RHS       load_7_16  990
    RHS       time_7_16  935
    RHS       load_7_17  985
    RHS       time_7_17  940
    RHS       load_7_18  981
    RHS       time_7_18  941
    RHS       load_7_19  986
    RHS       time_7_19  937
    RHS       load_7_20  983
    RHS       time_7_20  971
    RHS       load_8_1  995
    RHS       time_8_1  975
    RHS       load_8_2  995
    RHS       time_8_2  924
    RHS       load_8_3  994
    RHS       time_8_3  894
    RHS       load_8_4  995
    RHS       time_8_4  875
    RHS       load_8_5  985
    RHS       time_8_5  909
    RHS       load_8_6  988
    RHS       time_8_6  951
    RHS       load_8_7  986
    RHS       time_8_7  941
    RHS       load_8_9  986
    RHS       time_8_9  951
    RHS       load_8_10  984
    RHS       time_8_10  943
    RHS       load_8_11  990
    RHS       time_8_11  919
    RHS       load_8_12  989
    RHS       time_8_12  912
    RHS       load_8_13  981
    RHS       time_8_13  930
    RHS       load_8_14  983
    RHS       time_8_14  909
    RHS       load_8_15  981
    RHS       time_8_15  969
    RHS       load_8_16  990
    RHS       time_8_16  933
    RHS       load_8_17  985
    RHS       time_8_17  899
    RHS       load_8_18  981
    RHS       time_8_18  893
    RHS       load_8_19  986
    RHS       time_8_19  891
    RHS       load_8_20  983
    RHS       time_8_20  932
    RHS       load_9_1  995
    RHS       time_9_1  966
    RHS       load_9_2  995
    RHS       time_9_2  959
    RHS       load_9_3  994
    RHS       time_9_3  930
    RHS       load_9_4  995
    RHS       time_9_4  912
    RHS       load_9_5  985
    RHS       time_9_5  936
    RHS       load_9_6  988
    RHS       time_9_6  952
    RHS       load_9_7  986
    RHS       time_9_7  975
    RHS       load_9_8  992
    RHS       time_9_8  951
    RHS       load_9_10  984
    RHS       time_9_10  950
    RHS       load_9_11  990
    RHS       time_9_11  945
    RHS       load_9_12  989
    RHS       time_9_12  935
    RHS       load_9_13  981
    RHS       time_9_13  950
    RHS       load_9_14  983
    RHS       time_9_14  938
    RHS       load_9_15  981
    RHS       time_9_15  967
    RHS       load_9_16  990
    RHS       time_9_16  947
    RHS       load_9_17  985
    RHS       time_9_17  926
    RHS       load_9_18  981
    RHS       time_9_18  929
    RHS       load_9_19  986
    RHS       time_9_19  929
    RHS       load_9_20  983
    RHS       time_9_20  970
    RHS       load_10_1  995
    RHS       time_10_1  947
    RHS       load_10_2  995
    RHS       time_10_2  922
    RHS       load_10_3  994
    RHS       time_10_3  897
    RHS       load_10_4  995
    RHS       time_10_4  886
    RHS       load_10_5  985
    RHS       time_10_5  950
    RHS       load_10_6  988
    RHS       time_10_6  980
    RHS       load_10_7  986
    RHS       time_10_7  956
    RHS       load_10_8  992
    RHS       time_10_8  943
    RHS       load_10_9  986
    RHS       time_10_9  950
    RHS       load_10_11  990
    RHS       time_10_11  959
    RHS       load_10_12  989
    RHS       time_10_12  896
    RHS       load_10_13  981
    RHS       time_10_13  972
    RHS       load_10_14  983
    RHS       time_10_14  900
    RHS       load_10_15  981
    RHS       time_10_15  960
    RHS       load_10_16  990
    RHS       time_10_16  908
    RHS       load_10_17  985
    RHS       time_10_17  942
    RHS       load_10_18  981
    RHS       time_10_18  924
    RHS       load_10_19  986
    RHS       time_10_19  910
    RHS       load_10_20  983
    RHS       time_10_20  938
    RHS       load_11_1  995
    RHS       time_11_1  929
    RHS       load_11_2  995
    RHS       time_11_2  929
    RHS       load_11_3  994
    RHS       time_11_3  912
    RHS       load_11_4  995
    RHS       time_11_4  907
    RHS       load_11_5  985
    RHS       time_11_5  980
    RHS       load_11_6  988
    RHS       time_11_6  951
    RHS       load_11_7  986
    RHS       time_11_7  958
    RHS       load_11_8  992
    RHS       time_11_8  919
    RHS       load_11_9  986
    RHS       time_11_9  945
    RHS       load_11_10  984
    RHS       time_11_10  959
    RHS       load_11_12  989
    RHS       time_11_12  899
    RHS       load_11_13  981
    RHS       time_11_13  977
    RHS       load_11_14  983
    RHS       time_11_14  907
    RHS       load_11_15  981
    RHS       time_11_15  940
    RHS       load_11_16  990
    RHS       time_11_16  904
    RHS       load_11_17  985
    RHS       time_11_17  970
    RHS       load_11_18  981
    RHS       time_11_18  953
    RHS       load_11_19  986
    RHS       time_11_19  934
    RHS       load_11_20  983
    RHS       time_11_20  945
    RHS       load_12_1  995
    RHS       time_12_1  924
    RHS       load_12_2  995
    RHS       time_12_2  959
    RHS       load_12_3  994
    RHS       time_12_3  952
    RHS       load_12_4  995
    RHS       time_12_4  929
    RHS       load_12_5  985
    RHS       time_12_5  894
    RHS       load_12_6  988
    RHS       time_12_6  898
    RHS       load_12_7  986
    RHS       time_12_7  927
    RHS       load_12_8  992
    RHS       time_12_8  912
    RHS       load_12_9  986
    RHS       time_12_9  935
    RHS       load_12_10  984
    RHS       time_12_10  896
    RHS       load_12_11  990
    RHS       time_12_11  899
    RHS       load_12_13  981
    RHS       time_12_13  900
    RHS       load_12_14  983
    RHS       time_12_14  977
    RHS       load_12_15  981
    RHS       time_12_15  917
    RHS       load_12_16  990
    RHS       time_12_16  965
    RHS       load_12_17  985
    RHS       time_12_17  885
    RHS       load_12_18  981
    RHS       time_12_18  905
    RHS       load_12_19  986
    RHS       time_12_19  924
    RHS       load_12_20  983
    RHS       time_12_20  943
    RHS       load_13_1  995
    RHS       time_13_1  939
    RHS       load_13_2  995
    RHS       time_13_2  929
    RHS       load_13_3  994
    RHS       time_13_3  908
    RHS       load_13_4  995
    RHS       time_13_4  900
    RHS       load_13_5  985
    RHS       time_13_5  967
    RHS       load_13_6  988
    RHS       time_13_6  964
    RHS       load_13_7  986
    RHS       time_13_7  962
    RHS       load_13_8  992
    RHS       time_13_8  930
    RHS       load_13_9  986
    RHS       time_13_9  950
    RHS       load_13_10  984
    RHS       time_13_10  972
    RHS       load_13_11  990
    RHS       time_13_11  977
    RHS       load_13_12  989
    RHS       time_13_12  900
    RHS       load_13_14  983
    RHS       time_13_14  906
    RHS       load_13_15  981
    RHS       time_13_15  950
    RHS       load_13_16  990
    RHS       time_13_16  908
    RHS       load_13_17  985
    RHS       time_13_17  958
    RHS       load_13_18  981
    RHS       time_13_18  941
    RHS       load_13_19  986
    RHS       time_13_19  925
    RHS       load_13_20  983
    RHS       time_13_20  946
    RHS       load_14_1  995
    RHS       time_14_1  922
    RHS       load_14_2  995
    RHS       time_14_2  966
    RHS       load_14_3  994
    RHS       time_14_3  964
    RHS       load_14_4  995
    RHS       time_14_4  941
    RHS       load_14_5  985
    RHS       time_14_5  903
    RHS       load_14_6  988
    RHS       time_14_6  901
    RHS       load_14_7  986
    RHS       time_14_7  932
    RHS       load_14_8  992
    RHS       time_14_8  909
    RHS       load_14_9  986
    RHS       time_14_9  938
    RHS       load_14_10  984
    RHS       time_14_10  900
    RHS       load_14_11  990
    RHS       time_14_11  907
    RHS       load_14_12  989
    RHS       time_14_12  977
    RHS       load_14_13  981
    RHS       time_14_13  906
    RHS       load_14_15  981
    RHS       time_14_15  917
    RHS       load_14_16  990
    RHS       time_14_16  957
    RHS       load_14_17  985
    RHS       time_14_17  894
    RHS       load_14_18  981
    RHS       time_14_18  916
    RHS       load_14_19  986
    RHS       time_14_19  936
    RHS       load_14_20  983
    RHS       time_14_20  950
    RHS       load_15_1  995
    RHS       time_15_1  977
    RHS       load_15_2  995
    RHS       time_15_2  937
    RHS       load_15_3  994
    RHS       time_15_3  907
    RHS       load_15_4  995
    RHS       time_15_4  890
    RHS       load_15_5  985
    RHS       time_15_5  930
    RHS       load_15_6  988
    RHS       time_15_6  967
    RHS       load_15_7  986
    RHS       time_15_7  961
    RHS       load_15_8  992
    RHS       time_15_8  969
    RHS       load_15_9  986
    RHS       time_15_9  967
    RHS       load_15_10  984
    RHS       time_15_10  960
    RHS       load_15_11  990
    RHS       time_15_11  940
    RHS       load_15_12  989
    RHS       time_15_12  917
    RHS       load_15_13  981
    RHS       time_15_13  950
    RHS       load_15_14  983
    RHS       time_15_14  917
    RHS       load_15_16  990
    RHS       time_15_16  934
    RHS       load_15_17  985
    RHS       time_15_17  920
    RHS       load_15_18  981
    RHS       time_15_18  913
    RHS       load_15_19  986
    RHS       time_15_19  909
    RHS       load_15_20  983
    RHS       time_15_20  948
    RHS       load_16_1  995
    RHS       time_16_1  943
    RHS       load_16_2  995
    RHS       time_16_2  955
    RHS       load_16_3  994
    RHS       time_16_3  934
    RHS       load_16_4  995
    RHS       time_16_4  911
    RHS       load_16_5  985
    RHS       time_16_5  897
    RHS       load_16_6  988
    RHS       time_16_6  913
    RHS       load_16_7  986
    RHS       time_16_7  935
    RHS       load_16_8  992
    RHS       time_16_8  933
    RHS       load_16_9  986
    RHS       time_16_9  947
    RHS       load_16_10  984
    RHS       time_16_10  908
    RHS       load_16_11  990
    RHS       time_16_11  904
    RHS       load_16_12  989
    RHS       time_16_12  965
    RHS       load_16_13  981
    RHS       time_16_13  908
    RHS       load_16_14  983
    RHS       time_16_14  957
    RHS       load_16_15  981
    RHS       time_16_15  934
    RHS       load_16_17  985
    RHS       time_16_17  887
    RHS       load_16_18  981
    RHS       time_16_18  900
    RHS       load_16_19  986
    RHS       time_16_19  913
    RHS       load_16_20  983
    RHS       time_16_20  946
    RHS       load_17_1  995
    RHS       time_17_1  909
    RHS       load_17_2  995
    RHS       time_17_2  916
    RHS       load_17_3  994
    RHS       time_17_3  905
    RHS       load_17_4  995
    RHS       time_17_4  904
    RHS       load_17_5  985
    RHS       time_17_5  979
    RHS       load_17_6  988
    RHS       time_17_6  933
    RHS       load_17_7  986
    RHS       time_17_7  940
    RHS       load_17_8  992
    RHS       time_17_8  899
    RHS       load_17_9  986
    RHS       time_17_9  926
    RHS       load_17_10  984
    RHS       time_17_10  942
    RHS       load_17_11  990
    RHS       time_17_11  970
    RHS       load_17_12  989
    RHS       time_17_12  885
    RHS       load_17_13  981
    RHS       time_17_13  958
    RHS       load_17_14  983
    RHS       time_17_14  894
    RHS       load_17_15  981
    RHS       time_17_15  920
    RHS       load_17_16  990
    RHS       time_17_16  887
    RHS       load_17_18  981
    RHS       time_17_18  957
    RHS       load_17_19  986
    RHS       time_17_19  933
    RHS       load_17_20  983
    RHS       time_17_20  930
    RHS       load_18_1  995
    RHS       time_18_1  906
    RHS       load_18_2  995
    RHS       time_18_2  933
    RHS       load_18_3  994
    RHS       time_18_3  932
    RHS       load_18_4  995
    RHS       time_18_4  936
    RHS       load_18_5  985
    RHS       time_18_5  959
    RHS       load_18_6  988
    RHS       time_18_6  917
    RHS       load_18_7  986
    RHS       time_18_7  941
    RHS       load_18_8  992
    RHS       time_18_8  893
    RHS       load_18_9  986
    RHS       time_18_9  929
    RHS       load_18_10  984
    RHS       time_18_10  924
    RHS       load_18_11  990
    RHS       time_18_11  953
    RHS       load_18_12  989
    RHS       time_18_12  905
    RHS       load_18_13  981
    RHS       time_18_13  941
    RHS       load_18_14  983
    RHS       time_18_14  916
    RHS       load_18_15  981
    RHS       time_18_15  913
    RHS       load_18_16  990
    RHS       time_18_16  900
    RHS       load_18_17  985
    RHS       time_18_17  957
    RHS       load_18_19  986
    RHS       time_18_19  964
    RHS       load_18_20  983
    RHS       time_18_20  942
    RHS       load_19_1  995
    RHS       time_19_1  905
    RHS       load_19_2  995
    RHS       time_19_2  946
    RHS       load_19_3  994
    RHS       time_19_3  956
    RHS       load_19_4  995
    RHS       time_19_4  961
    RHS       load_19_5  985
    RHS       time_19_5  937
    RHS       load_19_6  988
    RHS       time_19_6  906
    RHS       load_19_7  986
    RHS       time_19_7  937
    RHS       load_19_8  992
    RHS       time_19_8  891
    RHS       load_19_9  986
    RHS       time_19_9  929
    RHS       load_19_10  984
    RHS       time_19_10  910
    RHS       load_19_11  990
    RHS       time_19_11  934
    RHS       load_19_12  989
    RHS       time_19_12  924
    RHS       load_19_13  981
    RHS       time_19_13  925
    RHS       load_19_14  983
    RHS       time_19_14  936
    RHS       load_19_15  981
    RHS       time_19_15  909
    RHS       load_19_16  990
    RHS       time_19_16  913
    RHS       load_19_17  985
    RHS       time_19_17  933
    RHS       load_19_18  981
    RHS       time_19_18  964
    RHS       load_19_20  983
    RHS       time_19_20  947
    RHS       load_20_1  995
    RHS       time_20_1  947
    RHS       load_20_2  995
    RHS       time_20_2  973
    RHS       load_20_3  994
    RHS       time_20_3  947
    RHS       load_20_4  995
    RHS       time_20_4  932
    RHS       load_20_5  985
    RHS       time_20_5  940
    RHS       load_20_6  988
    RHS       time_20_6  938
    RHS       load_20_7  986
    RHS       time_20_7  971
    RHS       load_20_8  992
    RHS       time_20_8  932
    RHS       load_20_9  986
    RHS       time_20_9  970
    RHS       load_20_10  984
    RHS       time_20_10  938
    RHS       load_20_11  990
    RHS       time_20_11  945
    RHS       load_20_12  989
    RHS       time_20_12  943
    RHS       load_20_13  981
    RHS       time_20_13  946
    RHS       load_20_14  983
    RHS       time_20_14  950
    RHS       load_20_15  981
    RHS       time_20_15  948
    RHS       load_20_16  990
    RHS       time_20_16  946
    RHS       load_20_17  985
    RHS       time_20_17  930
    RHS       load_20_18  981
    RHS       time_20_18  942
    RHS       load_20_19  986
    RHS       time_20_19  947
BOUNDS
 UP BOUND     drive_0_1  1
 UP BOUND     drive_0_2  1
 UP BOUND     drive_0_3  1
 UP BOUND     drive_0_4  1
 UP BOUND     drive_0_5  1
 UP BOUND     drive_0_6  1
 UP BOUND     drive_0_7  1
 UP BOUND     drive_0_8  1
 UP BOUND     drive_0_9  1
 UP BOUND     drive_0_10  1
 UP BOUND     drive_0_11  1
 UP BOUND     drive_0_12  1
 UP BOUND     drive_0_13  1
 UP BOUND     drive_0_14  1
 UP BOUND     drive_0_15  1
 UP BOUND     drive_0_16  1
 UP BOUND     drive_0_17  1
 UP BOUND     drive_0_18  1
 UP BOUND     drive_0_19  1
 UP BOUND     drive_0_20  1
 UP BOUND     drive_1_0  1
 UP BOUND     drive_1_2  1
 UP BOUND     drive_1_3  1
 UP BOUND     drive_1_4  1
 UP BOUND     drive_1_5  1
 UP BOUND     drive_1_6  1
 UP BOUND     drive_1_7  1
 UP BOUND     drive_1_8  1
 UP BOUND     drive_1_9  1
 UP BOUND     drive_1_10  1
 UP BOUND     drive_1_11  1
 UP BOUND     drive_1_12  1
 UP BOUND     drive_1_13  1
 UP BOUND     drive_1_14  1
 UP BOUND     drive_1_15  1
 UP BOUND     drive_1_16  1
 UP BOUND     drive_1_17  1
 UP BOUND     drive_1_18  1
 UP BOUND     drive_1_19  1
 UP BOUND     drive_1_20  1
 UP BOUND     drive_2_0  1
 UP BOUND     drive_2_1  1
 UP BOUND     drive_2_3  1
 UP BOUND     drive_2_4  1
 UP BOUND     drive_2_5  1
 UP BOUND     drive_2_6  1
 UP BOUND     drive_2_7  1
 UP BOUND     drive_2_8  1
 UP BOUND     drive_2_9  1
 UP BOUND     drive_2_10  1
 UP BOUND     drive_2_11  1
 UP BOUND     drive_2_12  1
 UP BOUND     drive_2_13  1
 UP BOUND     drive_2_14  1
 UP BOUND     drive_2_15  1
 UP BOUND     drive_2_16  1
 UP BOUND     drive_2_17  1
 UP BOUND     drive_2_18  1
 UP BOUND     drive_2_19  1
 UP BOUND     drive_2_20  1
 UP BOUND     drive_3_0  1
 UP BOUND     drive_3_1  1
 UP BOUND     drive_3_2  1
 UP BOUND     drive_3_4  1
 UP BOUND     drive_3_5  1
 UP BOUND     drive_3_6  1
 UP BOUND     drive_3_7  1
 UP BOUND     drive_3_8  1
 UP BOUND     drive_3_9  1
 UP BOUND     drive_3_10  1
 UP BOUND     drive_3_11  1
 UP BOUND     drive_3_12  1
 UP BOUND     drive_3_13  1
 UP BOUND     drive_3_14  1
 UP BOUND     drive_3_15  1
 UP BOUND     drive_3_16  1
 UP BOUND     drive_3_17  1
 UP BOUND     drive_3_18  1
 UP BOUND     drive_3_19  1
 UP BOUND     drive_3_20  1
 UP BOUND     drive_4_0  1
 UP BOUND     drive_4_1  1
 UP BOUND     drive_4_2  1
 UP BOUND     drive_4_3  1
 UP BOUND     drive_4_5  1
 UP BOUND     drive_4_6  1
 UP BOUND     drive_4_7  1
 UP BOUND     drive_4_8  1
 UP BOUND     drive_4_9  1
 UP BOUND     drive_4_10  1
 UP BOUND     drive_4_11  1
 UP BOUND     drive_4_12  1
 UP BOUND     drive_4_13  1
 UP BOUND     drive_4_14  1
 UP BOUND     drive_4_15  1
 UP BOUND     drive_4_16  1
 UP BOUND     drive_4_17  1
 UP BOUND     drive_4_18  1
 UP BOUND     drive_4_19  1
 UP BOUND     drive_4_20  1
 UP BOUND     drive_5_0  1
 UP BOUND     drive_5_1  1
 UP BOUND     drive_5_2  1
 UP BOUND     drive_5_3  1
 UP BOUND     drive_5_4  1
 UP BOUND     drive_5_6  1
 UP BOUND     drive_5_7  1
 UP BOUND     drive_5_8  1
 UP BOUND     drive_5_9  1
 UP BOUND     drive_5_10  1
 UP BOUND     drive_5_11  1
 UP BOUND     drive_5_12  1
 UP BOUND     drive_5_13  1
 UP BOUND     drive_5_14  1
 UP BOUND     drive_5_15  1
 UP BOUND     drive_5_16  1
 UP BOUND     drive_5_17  1
 UP BOUND     drive_5_18  1
 UP BOUND     drive_5_19  1
 UP BOUND     drive_5_20  1
 UP BOUND     drive_6_0  1
 UP BOUND     drive_6_1  1
 UP BOUND     drive_6_2  1
 UP BOUND     drive_6_3  1
 UP BOUND     drive_6_4  1
 UP BOUND     drive_6_5  1
 UP BOUND     drive_6_7  1
 UP BOUND     drive_6_8  1
 UP BOUND     drive_6_9  1
 UP BOUND     drive_6_10  1
 UP BOUND     drive_6_11  1
 UP BOUND     drive_6_12  1
 UP BOUND     drive_6_13  1
 UP BOUND     drive_6_14  1
 UP BOUND     drive_6_15  1
 UP BOUND     drive_6_16  1
 UP BOUND     drive_6_17  1
 UP BOUND     drive_6_18  1
 UP BOUND     drive_6_19  1
 UP BOUND     drive_6_20  1
 UP BOUND     drive_7_0  1
 UP BOUND     drive_7_1  1
 UP BOUND     drive_7_2  1
 UP BOUND     drive_7_3  1
 UP BOUND     drive_7_4  1
 UP BOUND     drive_7_5  1
 UP BOUND     drive_7_6  1
 UP BOUND     drive_7_8  1
 UP BOUND     drive_7_9  1
 UP BOUND     drive_7_10  1
 UP BOUND     drive_7_11  1
 UP BOUND     drive_7_12  1
 UP BOUND     drive_7_13  1
 UP BOUND     drive_7_14  1
 UP BOUND     drive_7_15  1
 UP BOUND     drive_7_16  1
 UP BOUND     drive_7_17  1
 UP BOUND     drive_7_18  1
 UP BOUND     drive_7_19  1
 UP BOUND     drive_7_20  1
 UP BOUND     drive_8_0  1
 UP BOUND     drive_8_1  1
 UP BOUND     drive_8_2  1
 UP BOUND     drive_8_3  1
 UP BOUND     drive_8_4  1
 UP BOUND     drive_8_5  1
 UP BOUND     drive_8_6  1
 UP BOUND     drive_8_7  1
 UP BOUND     drive_8_9  1
 UP BOUND     drive_8_10  1
 UP BOUND     drive_8_11  1
 UP BOUND     drive_8_12  1
 UP BOUND     drive_8_13  1
 UP BOUND     drive_8_14  1
 UP BOUND     drive_8_15  1
 UP BOUND     drive_8_16  1
 UP BOUND     drive_8_17  1
 UP BOUND     drive_8_18  1
 UP BOUND     drive_8_19  1
 UP BOUND     drive_8_20  1
 UP BOUND     drive_9_0  1
 UP BOUND     drive_9_1  1
 UP BOUND     drive_9_2  1
 UP BOUND     drive_9_3  1
 UP BOUND     drive_9_4  1
 UP BOUND     drive_9_5  1
 UP BOUND     drive_9_6  1
 UP BOUND     drive_9_7  1
 UP BOUND     drive_9_8  1
 UP BOUND     drive_9_10  1
 UP BOUND     drive_9_11  1
 UP BOUND     drive_9_12  1
 UP BOUND     drive_9_13  1
 UP BOUND     drive_9_14  1
 UP BOUND     drive_9_15  1
 UP BOUND     drive_9_16  1
 UP BOUND     drive_9_17  1
 UP BOUND     drive_9_18  1
 UP BOUND     drive_9_19  1
 UP BOUND     drive_9_20  1
 UP BOUND     drive_10_0  1
 UP BOUND     drive_10_1  1
 UP BOUND     drive_10_2  1
 UP BOUND     drive_10_3  1
 UP BOUND     drive_10_4  1
 UP BOUND     drive_10_5  1
 UP BOUND     drive_10_6  1
 UP BOUND     drive_10_7  1
 UP BOUND     drive_10_8  1
 UP BOUND     drive_10_9  1
 UP BOUND     drive_10_11  1
 UP BOUND     drive_10_12  1
 UP BOUND     drive_10_13  1
 UP BOUND     drive_10_14  1
 UP BOUND     drive_10_15  1
 UP BOUND     drive_10_16  1
 UP BOUND     drive_10_17  1
 UP BOUND     drive_10_18  1
 UP BOUND     drive_10_19  1
 UP BOUND     drive_10_20  1
 UP BOUND     drive_11_0  1
 UP BOUND     drive_11_1  1
 UP BOUND     drive_11_2  1
 UP BOUND     drive_11_3  1
 UP BOUND     drive_11_4  1
 UP BOUND     drive_11_5  1
 UP BOUND     drive_11_6  1
 UP BOUND     drive_11_7  1
 UP BOUND     drive_11_8  1
 UP BOUND     drive_11_9  1
 UP BOUND     drive_11_10  1
 UP BOUND     drive_11_12  1
 UP BOUND     drive_11_13  1
 UP BOUND     drive_11_14  1
 UP BOUND     drive_11_15  1
 UP BOUND     drive_11_16  1
 UP BOUND     drive_11_17  1
 UP BOUND     drive_11_18  1
 UP BOUND     drive_11_19  1
 UP BOUND     drive_11_20  1
 UP BOUND     drive_12_0  1
 UP BOUND     drive_12_1  1
 UP BOUND     drive_12_2  1
 UP BOUND     drive_12_3  1
 UP BOUND     drive_12_4  1
 UP BOUND     drive_12_5  1
 UP BOUND     drive_12_6  1
 UP BOUND     drive_12_7  1
 UP BOUND     drive_12_8  1
 UP BOUND     drive_12_9  1
 UP BOUND     drive_12_10  1
 UP BOUND     drive_12_11  1
 UP BOUND     drive_12_13  1
 UP BOUND     drive_12_14  1
 UP BOUND     drive_12_15  1
 UP BOUND     drive_12_16  1
 UP BOUND     drive_12_17  1
 UP BOUND     drive_12_18  1
 UP BOUND     drive_12_19  1
 UP BOUND     drive_12_20  1
 UP BOUND     drive_13_0  1
 UP BOUND     drive_13_1  1
 UP BOUND     drive_13_2  1
 UP BOUND     drive_13_3  1
 UP BOUND     drive_13_4  1
 UP BOUND     drive_13_5  1
 UP BOUND     drive_13_6  1
 UP BOUND     drive_13_7  1
 UP BOUND     drive_13_8  1
 UP BOUND     drive_13_9  1
 UP BOUND     drive_13_10  1
 UP BOUND     drive_13_11  1
 UP BOUND     drive_13_12  1
 UP BOUND     drive_13_14  1
 UP BOUND     drive_13_15  1
 UP BOUND     drive_13_16  1
 UP BOUND     drive_13_17  1
 UP BOUND     drive_13_18  1
 UP BOUND     drive_13_19  1
 UP BOUND     drive_13_20  1
 UP BOUND     drive_14_0  1
 UP BOUND     drive_14_1  1
 UP BOUND     drive_14_2  1
 UP BOUND     drive_14_3  1
 UP BOUND     drive_14_4  1
 UP BOUND     drive_14_5  1
 UP BOUND     drive_14_6  1
 UP BOUND     drive_14_7  1
 UP BOUND     drive_14_8  1
 UP BOUND     drive_14_9  1
 UP BOUND     drive_14_10  1
 UP BOUND     drive_14_11  1
 UP BOUND     drive_14_12  1
 UP BOUND     drive_14_13  1
 UP BOUND     drive_14_15  1
 UP BOUND     drive_14_16  1
 UP BOUND     drive_14_17  1
 UP BOUND     drive_14_18  1
 UP BOUND     drive_14_19  1
 UP BOUND     drive_14_20  1
 UP BOUND     drive_15_0  1
 UP BOUND     drive_15_1  1
 UP BOUND     drive_15_2  1
 UP BOUND     drive_15_3  1
 UP BOUND     drive_15_4  1
 UP BOUND     drive_15_5  1
 UP BOUND     drive_15_6  1
 UP BOUND     drive_15_7  1
 UP BOUND     drive_15_8  1
 UP BOUND     drive_15_9  1
 UP BOUND     drive_15_10  1
 UP BOUND     drive_15_11  1
 UP BOUND     drive_15_12  1
 UP BOUND     drive_15_13  1
 UP BOUND     drive_15_14  1
 UP BOUND     drive_15_16  1
 UP BOUND     drive_15_17  1
 UP BOUND     drive_15_18  1
 UP BOUND     drive_15_19  1
 UP BOUND     drive_15_20  1
 UP BOUND     drive_16_0  1
 UP BOUND     drive_16_1  1
 UP BOUND     drive_16_2  1
 UP BOUND     drive_16_3  1
 UP BOUND     drive_16_4  1
 UP BOUND     drive_16_5  1
 UP BOUND     drive_16_6  1
 UP BOUND     drive_16_7  1
 UP BOUND     drive_16_8  1
 UP BOUND     drive_16_9  1
 UP BOUND     drive_16_10  1
 UP BOUND     drive_16_11  1
 UP BOUND     drive_16_12  1
 UP BOUND     drive_16_13  1
 UP BOUND     drive_16_14  1
 UP BOUND     drive_16_15  1
 UP BOUND     drive_16_17  1
 UP BOUND     drive_16_18  1
 UP BOUND     drive_16_19  1
 UP BOUND     drive_16_20  1
 UP BOUND     drive_17_0  1
 UP BOUND     drive_17_1  1
 UP BOUND     drive_17_2  1
 UP BOUND     drive_17_3  1
 UP BOUND     drive_17_4  1
 UP BOUND     drive_17_5  1
 UP BOUND     drive_17_6  1
 UP BOUND     drive_17_7  1
 UP BOUND     drive_17_8  1
 UP BOUND     drive_17_9  1
 UP BOUND     drive_17_10  1
 UP BOUND     drive_17_11  1
 UP BOUND     drive_17_12  1
 UP BOUND     drive_17_13  1
 UP BOUND     drive_17_14  1
 UP BOUND     drive_17_15  1
 UP BOUND     drive_17_16  1
 UP BOUND     drive_17_18  1
 UP BOUND     drive_17_19  1
 UP BOUND     drive_17_20  1
 UP BOUND     drive_18_0  1
 UP BOUND     drive_18_1  1
 UP BOUND     drive_18_2  1
 UP BOUND     drive_18_3  1
 UP BOUND     drive_18_4  1
 UP BOUND     drive_18_5  1
 UP BOUND     drive_18_6  1
 UP BOUND     drive_18_7  1
 UP BOUND     drive_18_8  1
 UP BOUND     drive_18_9  1
 UP BOUND     drive_18_10  1
 UP BOUND     drive_18_11  1
 UP BOUND     drive_18_12  1
 UP BOUND     drive_18_13  1
 UP BOUND     drive_18_14  1
 UP BOUND     drive_18_15  1
 UP BOUND     drive_18_16  1
 UP BOUND     drive_18_17  1
 UP BOUND     drive_18_19  1
 UP BOUND     drive_18_20  1
 UP BOUND     drive_19_0  1
 UP BOUND     drive_19_1  1
 UP BOUND     drive_19_2  1
 UP BOUND     drive_19_3  1
 UP BOUND     drive_19_4  1
 UP BOUND     drive_19_5  1
 UP BOUND     drive_19_6  1
 UP BOUND     drive_19_7  1
 UP BOUND     drive_19_8  1
 UP BOUND     drive_19_9  1
 UP BOUND     drive_19_10  1
 UP BOUND     drive_19_11  1
 UP BOUND     drive_19_12  1
 UP BOUND     drive_19_13  1
 UP BOUND     drive_19_14  1
 UP BOUND     drive_19_15  1
 UP BOUND     drive_19_16  1
 UP BOUND     drive_19_17  1
 UP BOUND     drive_19_18  1
 UP BOUND     drive_19_20  1
 UP BOUND     drive_20_0  1
 UP BOUND     drive_20_1  1
 UP BOUND     drive_20_2  1
 UP BOUND     drive_20_3  1
 UP BOUND     drive_20_4  1
 UP BOUND     drive_20_5  1
 UP BOUND     drive_20_6  1
 UP BOUND     drive_20_7  1
 UP BOUND     drive_20_8  1
 UP BOUND     drive_20_9  1
 UP BOUND     drive_20_10  1
 UP BOUND     drive_20_11  1
 UP BOUND     drive_20_12  1
 UP BOUND     drive_20_13  1
 UP BOUND     drive_20_14  1
 UP BOUND     drive_20_15  1
 UP BOUND     drive_20_16  1
 UP BOUND     drive_20_17  1
 UP BOUND     drive_20_18  1
 UP BOUND     drive_20_19  1
 UP BOUND     load_1    60
 UP BOUND     load_2    60
 UP BOUND     load_3    60
 UP BOUND     load_4    60
 UP BOUND     load_5    60
 UP BOUND     load_6    60
 UP BOUND     load_7    60
 UP BOUND     load_8    60
 UP BOUND     load_9    60
 UP BOUND     load_10   60
 UP BOUND     load_11   60
 UP BOUND     load_12   60
 UP BOUND     load_13   60
 UP BOUND     load_14   60
 UP BOUND     load_15   60
 UP BOUND     load_16   60
 UP BOUND     load_17   60
 UP BOUND     load_18   60
 UP BOUND     load_19   60
 UP BOUND     load_20   60
 UP BOUND     start_1   233
 UP BOUND     start_2   173
 UP BOUND     start_3   272
 UP BOUND     start_4   176
 UP BOUND     start_5   222
 UP BOUND     start_6   242
 UP BOUND     start_7   226
 UP BOUND     start_8   220
 UP BOUND     start_9   160
 UP BOUND     start_10  180
 UP BOUND     start_11  192
 UP BOUND     start_12  215
 UP BOUND     start_13  234
 UP BOUND     start_14  271
 UP BOUND     start_15  135
 UP BOUND     start_16  278
 UP BOUND     start_17  225
 UP BOUND     start_18  192
 UP BOUND     start_19  237
 UP BOUND     start_20  184
ENDATA
