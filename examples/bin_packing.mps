NAME bin_packing
ROWS
 N  objective
 G  item_0
 G  item_1
 G  item_2
 G  item_3
 G  item_4
 G  item_5
 G  item_6
 G  item_7
 G  item_8
 G  item_9
 G  item_10
 G  item_11
 G  item_12
 G  item_13
 G  item_14
 G  item_15
 G  item_16
 G  item_17
 G  item_18
 G  item_19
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
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    put_0_0   item_0    1
    put_0_0   capacity_0  63
    put_0_1   item_0    1
    put_0_1   capacity_1  63
    put_0_2   item_0    1
    put_0_2   capacity_2  63
    put_0_3   item_0    1
    put_0_3   capacity_3  63
    put_0_4   item_0    1
    put_0_4   capacity_4  63
    put_0_5   item_0    1
    put_0_5   capacity_5  63
    put_0_6   item_0    1
    put_0_6   capacity_6  63
    put_0_7   item_0    1
    put_0_7   capacity_7  63
    put_0_8   item_0    1
    put_0_8   capacity_8  63
    put_0_9   item_0    1
    put_0_9   capacity_9  63
    put_0_10  item_0    1
    put_0_10  capacity_10  63
    put_1_0   item_1    1
    put_1_0   capacity_0  52
    put_1_1   item_1    1
    put_1_1   capacity_1  52
    put_1_2   item_1    1
    put_1_2   capacity_2  52
    put_1_3   item_1    1
    put_1_3   capacity_3  52
    put_1_4   item_1    1
    put_1_4   capacity_4  52
    put_1_5   item_1    1
    put_1_5   capacity_5  52
    put_1_6   item_1    1
    put_1_6   capacity_6  52
    put_1_7   item_1    1
    put_1_7   capacity_7  52
    put_1_8   item_1    1
    put_1_8   capacity_8  52
    put_1_9   item_1    1
    put_1_9   capacity_9  52
    put_1_10  item_1    1
    put_1_10  capacity_10  52
    put_2_0   item_2    1
    put_2_0   capacity_0  46
    put_2_1   item_2    1
    put_2_1   capacity_1  46
    put_2_2   item_2    1
    put_2_2   capacity_2  46
    put_2_3   item_2    1
    put_2_3   capacity_3  46
    put_2_4   item_2    1
    put_2_4   capacity_4  46
    put_2_5   item_2    1
    put_2_5   capacity_5  46
    put_2_6   item_2    1
    put_2_6   capacity_6  46
    put_2_7   item_2    1
    put_2_7   capacity_7  46
    put_2_8   item_2    1
    put_2_8   capacity_8  46
    put_2_9   item_2    1
    put_2_9   capacity_9  46
    put_2_10  item_2    1
    put_2_10  capacity_10  46
    put_3_0   item_3    1
    put_3_0   capacity_0  34
    put_3_1   item_3    1
    put_3_1   capacity_1  34
    put_3_2   item_3    1
    put_3_2   capacity_2  34
    put_3_3   item_3    1
    put_3_3   capacity_3  34
    put_3_4   item_3    1
    put_3_4   capacity_4  34
    put_3_5   item_3    1
    put_3_5   capacity_5  34
    put_3_6   item_3    1
    put_3_6   capacity_6  34
    put_3_7   item_3    1
    put_3_7   capacity_7  34
    put_3_8   item_3    1
    put_3_8   capacity_8  34
    put_3_9   item_3    1
    put_3_9   capacity_9  34
    put_3_10  item_3    1
    put_3_10  capacity_10  34
    put_4_0   item_4    1
    put_4_0   capacity_0  36
    put_4_1   item_4    1
    put_4_1   capacity_1  36
    put_4_2   item_4    1
    put_4_2   capacity_2  36
    put_4_3   item_4    1
    put_4_3   capacity_3  36
    put_4_4   item_4    1
    put_4_4   capacity_4  36
    put_4_5   item_4    1
    put_4_5   capacity_5  36
    put_4_6   item_4    1
    put_4_6   capacity_6  36
    put_4_7   item_4    1
    put_4_7   capacity_7  36
    put_4_8   item_4    1
    put_4_8   capacity_8  36
    put_4_9   item_4    1
    put_4_9   capacity_9  36
    put_4_10  item_4    1
    put_4_10  capacity_10  36
    put_5_0   item_5    1
    put_5_0   capacity_0  23
    put_5_1   item_5    1
    put_5_1   capacity_1  23
    put_5_2   item_5    1
    put_5_2   capacity_2  23
    put_5_3   item_5    1
    put_5_3   capacity_3  23
    put_5_4   item_5    1
    put_5_4   capacity_4  23
    put_5_5   item_5    1
    put_5_5   capacity_5  23
    put_5_6   item_5    1
    put_5_6   capacity_6  23
    put_5_7   item_5    1
    put_5_7   capacity_7  23
    put_5_8   item_5    1
    put_5_8   capacity_8  23
    put_5_9   item_5    1
    put_5_9   capacity_9  23
    put_5_10  item_5    1
    put_5_10  capacity_10  23
    put_6_0   item_6    1
    put_6_0   capacity_0  24
    put_6_1   item_6    1
    put_6_1   capacity_1  24
    put_6_2   item_6    1
    put_6_2   capacity_2  24
    put_6_3   item_6    1
    put_6_3   capacity_3  24
    put_6_4   item_6    1
    put_6_4   capacity_4  24
    put_6_5   item_6    1
    put_6_5   capacity_5  24
    put_6_6   item_6    1
    put_6_6   capacity_6  24
    put_6_7   item_6    1
    put_6_7   capacity_7  24
    put_6_8   item_6    1
    put_6_8   capacity_8  24
    put_6_9   item_6    1
    put_6_9   capacity_9  24
    put_6_10  item_6    1
    put_6_10  capacity_10  24
    put_7_0   item_7    1
    put_7_0   capacity_0  21
    put_7_1   item_7    1
    put_7_1   capacity_1  21
    put_7_2   item_7    1
    put_7_2   capacity_2  21
    put_7_3   item_7    1
    put_7_3   capacity_3  21
    put_7_4   item_7    1
    put_7_4   capacity_4  21
    put_7_5   item_7    1
    put_7_5   capacity_5  21
    put_7_6   item_7    1
    put_7_6   capacity_6  21
    put_7_7   item_7    1
    put_7_7   capacity_7  21
    put_7_8   item_7    1
    put_7_8   capacity_8  21
    put_7_9   item_7    1
    put_7_9   capacity_9  21
    put_7_10  item_7    1
    put_7_10  capacity_10  21
    put_8_0   item_8    1
    put_8_0   capacity_0  29
    put_8_1   item_8    1
    put_8_1   capacity_1  29
    put_8_2   item_8    1
    put_8_2   capacity_2  29
    put_8_3   item_8    1
    put_8_3   capacity_3  29
    put_8_4   item_8    1
    put_8_4   capacity_4  29
    put_8_5   item_8    1
    put_8_5   capacity_5  29
    put_8_6   item_8    1
    put_8_6   capacity_6  29
    put_8_7   item_8    1
    put_8_7   capacity_7  29
    put_8_8   item_8    1
    put_8_8   capacity_8  29
    put_8_9   item_8    1
    put_8_9   capacity_9  29
    put_8_10  item_8    1
    put_8_10  capacity_10  29
    put_9_0   item_9    1
    put_9_0   capacity_0  61
    put_9_1   item_9    1
    put_9_1   capacity_1  61
    put_9_2   item_9    1
    put_9_2   capacity_2  61
    put_9_3   item_9    1
    put_9_3   capacity_3  61
    put_9_4   item_9    1
    put_9_4   capacity_4  61
    put_9_5   item_9    1
    put_9_5   capacity_5  61
    put_9_6   item_9    1
    put_9_6   capacity_6  61
    put_9_7   item_9    1
    put_9_7   capacity_7  61
    put_9_8   item_9    1
    put_9_8   capacity_8  61
    put_9_9   item_9    1
    put_9_9   capacity_9  61
    put_9_10  item_9    1
    put_9_10  capacity_10  61
    put_10_0  item_10   1
    put_10_0  capacity_0  53
    put_10_1  item_10   1
    put_10_1  capacity_1  53
    put_10_2  item_10   1
    put_10_2  capacity_2  53
    put_10_3  item_10   1
    put_10_3  capacity_3  53
    put_10_4  item_10   1
    put_10_4  capacity_4  53
    put_10_5  item_10   1
    put_10_5  capacity_5  53
    put_10_6  item_10   1
    put_10_6  capacity_6  53
    put_10_7  item_10   1
    put_10_7  capacity_7  53
    put_10_8  item_10   1
    put_10_8  capacity_8  53
    put_10_9  item_10   1
    put_10_9  capacity_9  53
    put_10_10  item_10   1
    put_10_10  capacity_10  53
    put_11_0  item_11   1
    put_11_0  capacity_0  66
    put_11_1  item_11   1
    put_11_1  capacity_1  66
    put_11_2  item_11   1
    put_11_2  capacity_2  66
    put_11_3  item_11   1
    put_11_3  capacity_3  66
    put_11_4  item_11   1
    put_11_4  capacity_4  66
    put_11_5  item_11   1
    put_11_5  capacity_5  66
    put_11_6  item_11   1
    put_11_6  capacity_6  66
    put_11_7  item_11   1
    put_11_7  capacity_7  66
    put_11_8  item_11   1
    put_11_8  capacity_8  66
    put_11_9  item_11   1
    put_11_9  capacity_9  66
    put_11_10  item_11   1
    put_11_10  capacity_10  66
    put_12_0  item_12   1
    put_12_0  capacity_0  46
    put_12_1  item_12   1
    put_12_1  capacity_1  46
    put_12_2  item_12   1
    put_12_2  capacity_2  46
    put_12_3  item_12   1
    put_12_3  capacity_3  46
    put_12_4  item_12   1
    put_12_4  capacity_4  46
    put_12_5  item_12   1
    put_12_5  capacity_5  46
    put_12_6  item_12   1
    put_12_6  capacity_6  46
    put_12_7  item_12   1
    put_12_7  capacity_7  46
    put_12_8  item_12   1
    put_12_8  capacity_8  46
    put_12_9  item_12   1
    put_12_9  capacity_9  46
    put_12_10  item_12   1
    put_12_10  capacity_10  46
    put_13_0  item_13   1
    put_13_0  capacity_0  51
    put_13_1  item_13   1
    put_13_1  capacity_1  51
    put_13_2  item_13   1
    put_13_2  capacity_2  51
    put_13_3  item_13   1
    put_13_3  capacity_3  51
    put_13_4  item_13   1
    put_13_4  capacity_4  51
    put_13_5  item_13   1
    put_13_5  capacity_5  51
    put_13_6  item_13   1
    put_13_6  capacity_6  51
    put_13_7  item_13   1
    put_13_7  capacity_7  51
    put_13_8  item_13   1
    put_13_8  capacity_8  51
    put_13_9  item_13   1
    put_13_9  capacity_9  51
    put_13_10  item_13   1
    put_13_10  capacity_10  51
    put_14_0  item_14   1
    put_14_0  capacity_0  69
    put_14_1  item_14   1
    put_14_1  capacity_1  69
    put_14_2  item_14   1
    put_14_2  capacity_2  69
    put_14_3  item_14   1
    put_14_3  capacity_3  69
    put_14_4  item_14   1
    put_14_4  capacity_4  69
    put_14_5  item_14   1
    put_14_5  capacity_5  69
    put_14_6  item_14   1
    put_14_6  capacity_6  69
    put_14_7  item_14   1
    put_14_7  capacity_7  69
    put_14_8  item_14   1
    put_14_8  capacity_8  69
    put_14_9  item_14   1
    put_14_9  capacity_9  69
    put_14_10  item_14   1
    put_14_10  capacity_10  69
    put_15_0  item_15   1
    put_15_0  capacity_0  57
    put_15_1  item_15   1
    put_15_1  capacity_1  57
    put_15_2  item_15   1
    put_15_2  capacity_2  57
    put_15_3  item_15   1
    put_15_3  capacity_3  57
    put_15_4  item_15   1
    put_15_4  capacity_4  57
    put_15_5  item_15   1
    put_15_5  capacity_5  57
    put_15_6  item_15   1
    put_15_6  capacity_6  57
    put_15_7  item_15   1
    put_15_7  capacity_7  57
    put_15_8  item_15   1
    put_15_8  capacity_8  57
    put_15_9  item_15   1
    put_15_9  capacity_9  57
    put_15_10  item_15   1
    put_15_10  capacity_10  57
    put_16_0  item_16   1
    put_16_0  capacity_0  52
    put_16_1  item_16   1
    put_16_1  capacity_1  52
    put_16_2  item_16   1
    put_16_2  capacity_2  52
    put_16_3  item_16   1
    put_16_3  capacity_3  52
    put_16_4  item_16   1
    put_16_4  capacity_4  52
    put_16_5  item_16   1
    put_16_5  capacity_5  52
    put_16_6  item_16   1
    put_16_6  capacity_6  52
    put_16_7  item_16   1
    put_16_7  capacity_7  52
    put_16_8  item_16   1
    put_16_8  capacity_8  52
    put_16_9  item_16   1
    put_16_9  capacity_9  52
    put_16_10  item_16   1
    put_16_10  capacity_10  52
    put_17_0  item_17   1
    put_17_0  capacity_0  48
    put_17_1  item_17   1
    put_17_1  capacity_1  48
    put_17_2  item_17   1
    put_17_2  capacity_2  48
    put_17_3  item_17   1
    put_17_3  capacity_3  48
    put_17_4  item_17   1
    put_17_4  capacity_4  48
    put_17_5  item_17   1
    put_17_5  capacity_5  48
    put_17_6  item_17   1
    put_17_6  capacity_6  48
    put_17_7  item_17   1
    put_17_7  capacity_7  48
    put_17_8  item_17   1
    put_17_8  capacity_8  48
    put_17_9  item_17   1
    put_17_9  capacity_9  48
    put_17_10  item_17   1
    put_17_10  capacity_10  48
    put_18_0  item_18   1
    put_18_0  capacity_0  48
    put_18_1  item_18   1
    put_18_1  capacity_1  48
    put_18_2  item_18   1
    put_18_2  capacity_2  48
    put_18_3  item_18   1
    put_18_3  capacity_3  48
    put_18_4  item_18   1
    put_18_4  capacity_4  48
    put_18_5  item_18   1
    put_18_5  capacity_5  48
    put_18_6  item_18   1
    put_18_6  capacity_6  48
    put_18_7  item_18   1
    put_18_7  capacity_7  48
    put_18_8  item_18   1
    put_18_8  capacity_8  48
    put_18_9  item_18   1
    put_18_9  capacity_9  48
    put_18_10  item_18   1
    put_18_10  capacity_10  48
    put_19_0  item_19   1
    put_19_0  capacity_0  67
    put_19_1  item_19   1
    put_19_1  capacity_1  67
    put_19_2  item_19   1
    put_19_2  capacity_2  67
    put_19_3  item_19   1
    put_19_3  capacity_3  67
    put_19_4  item_19   1
    put_19_4  capacity_4  67
    put_19_5  item_19   1
    put_19_5  capacity_5  67
    put_19_6  item_19   1
    put_19_6  capacity_6  67
    put_19_7  item_19   1
    put_19_7  capacity_7  67
    put_19_8  item_19   1
    put_19_8  capacity_8  67
    put_19_9  item_19   1
    put_19_9  capacity_9  67
    put_19_10  item_19   1
    put_19_10  capacity_10  67
    use_0     objective  1
    use_0     capacity_0  -100
    use_1     objective  1
    use_1     capacity_1  -100
    use_2     objective  1
    use_2     capacity_2  -100
    use_3     objective  1
    use_3     capacity_3  -100
    use_4     objective  1
    use_4     capacity_4  -100
    use_5     objective  1
    use_5     capacity_5  -100
    use_6     objective  1
    use_6     capacity_6  -100
    use_7     objective  1
    use_7     capacity_7  -100
    use_8     objective  1
    use_8     capacity_8  -100
    use_9     objective  1
    use_9     capacity_9  -100
    use_10    objective  1
    use_10    capacity_10  -100
    MARKER    'MARKER'                 'INTEND'
RHS
    RHS       item_0    1
    RHS       item_1    1
    RHS       item_2    1
    RHS       item_3    1
    RHS       item_4    1
    RHS       item_5    1
    RHS       item_6    1
    RHS       item_7    1
    RHS       item_8    1
    RHS       item_9    1
    RHS       item_10   1
    RHS       item_11   1
    RHS       item_12   1
    RHS       item_13   1
    RHS       item_14   1
    RHS       item_15   1
    RHS       item_16   1
    RHS       item_17   1
    RHS       item_18   1
    RHS       item_19   1
BOUNDS
 UP BOUND     put_0_0   1
 UP BOUND     put_0_1   1
 UP BOUND     put_0_2   1
 UP BOUND     put_0_3   1
 UP BOUND     put_0_4   1
 UP BOUND     put_0_5   1
 UP BOUND     put_0_6   1
 UP BOUND     put_0_7   1
 UP BOUND     put_0_8   1
 UP BOUND     put_0_9   1
 UP BOUND     put_0_10  1
 UP BOUND     put_1_0   1
 UP BOUND     put_1_1   1
 UP BOUND     put_1_2   1
 UP BOUND     put_1_3   1
 UP BOUND     put_1_4   1
 UP BOUND     put_1_5   1
 UP BOUND     put_1_6   1
 UP BOUND     put_1_7   1
 UP BOUND     put_1_8   1
 UP BOUND     put_1_9   1
 UP BOUND     put_1_10  1
 UP BOUND     put_2_0   1
 UP BOUND     put_2_1   1
 UP BOUND     put_2_2   1
 UP BOUND     put_2_3   1
 UP BOUND     put_2_4   1
 UP BOUND     put_2_5   1
 UP BOUND     put_2_6   1
 UP BOUND     put_2_7   1
 UP BOUND     put_2_8   1
 UP BOUND     put_2_9   1
 UP BOUND     put_2_10  1
 UP BOUND     put_3_0   1
 UP BOUND     put_3_1   1
 UP BOUND     put_3_2   1
 UP BOUND     put_3_3   1
 UP BOUND     put_3_4   1
 UP BOUND     put_3_5   1
 UP BOUND     put_3_6   1
 UP BOUND     put_3_7   1
 UP BOUND     put_3_8   1
 UP BOUND     put_3_9   1
 UP BOUND     put_3_10  1
 UP BOUND     put_4_0   1
 UP BOUND     put_4_1   1
 UP BOUND     put_4_2   1
 UP BOUND     put_4_3   1
 UP BOUND     put_4_4   1
 UP BOUND     put_4_5   1
 UP BOUND     put_4_6   1
 UP BOUND     put_4_7   1
 UP BOUND     put_4_8   1
 UP BOUND     put_4_9   1
 UP BOUND     put_4_10  1
 UP BOUND     put_5_0   1
 UP BOUND     put_5_1   1
 UP BOUND     put_5_2   1
 UP BOUND     put_5_3   1
 UP BOUND     put_5_4   1
 UP BOUND     put_5_5   1
 UP BOUND     put_5_6   1
 UP BOUND     put_5_7   1
 UP BOUND     put_5_8   1
 UP BOUND     put_5_9   1
 UP BOUND     put_5_10  1
 UP BOUND     put_6_0   1
 UP BOUND     put_6_1   1
 UP BOUND     put_6_2   1
 UP BOUND     put_6_3   1
 UP BOUND     put_6_4   1
 UP BOUND     put_6_5   1
 UP BOUND     put_6_6   1
 UP BOUND     put_6_7   1
 UP BOUND     put_6_8   1
 UP BOUND     put_6_9   1
 UP BOUND     put_6_10  1
 UP BOUND     put_7_0   1
 UP BOUND     put_7_1   1
 UP BOUND     put_7_2   1
 UP BOUND     put_7_3   1
 UP BOUND     put_7_4   1
 UP BOUND     put_7_5   1
 UP BOUND     put_7_6   1
 UP BOUND     put_7_7   1
 UP BOUND     put_7_8   1
 UP BOUND     put_7_9   1
 UP BOUND     put_7_10  1
 UP BOUND     put_8_0   1
 UP BOUND     put_8_1   1
 UP BOUND     put_8_2   1
 UP BOUND     put_8_3   1
 UP BOUND     put_8_4   1
 UP BOUND     put_8_5   1
 UP BOUND     put_8_6   1
 UP BOUND     put_8_7   1
 UP BOUND     put_8_8   1
 UP BOUND     put_8_9   1
 UP BOUND     put_8_10  1
 UP BOUND     put_9_0   1
 UP BOUND     put_9_1   1
 UP BOUND     put_9_2   1
 UP BOUND     put_9_3   1
 UP BOUND     put_9_4   1
 UP BOUND     put_9_5   1
 UP BOUND     put_9_6   1
 UP BOUND     put_9_7   1
 UP BOUND     put_9_8   1
 UP BOUND     put_9_9   1
 UP BOUND     put_9_10  1
 UP BOUND     put_10_0  1
 UP BOUND     put_10_1  1
 UP BOUND     put_10_2  1
 UP BOUND     put_10_3  1
 UP BOUND     put_10_4  1
 UP BOUND     put_10_5  1
 UP BOUND     put_10_6  1
 UP BOUND     put_10_7  1
 UP BOUND     put_10_8  1
 UP BOUND     put_10_9  1
 UP BOUND     put_10_10  1
 UP BOUND     put_11_0  1
 UP BOUND     put_11_1  1
 UP BOUND     put_11_2  1
 UP BOUND     put_11_3  1
 UP BOUND     put_11_4  1
 UP BOUND     put_11_5  1
 UP BOUND     put_11_6  1
 UP BOUND     put_11_7  1
 UP BOUND     put_11_8  1
 UP BOUND     put_11_9  1
 UP BOUND     put_11_10  1
 UP BOUND     put_12_0  1
 UP BOUND     put_12_1  1
 UP BOUND     put_12_2  1
 UP BOUND     put_12_3  1
 UP BOUND     put_12_4  1
 UP BOUND     put_12_5  1
 UP BOUND     put_12_6  1
 UP BOUND     put_12_7  1
 UP BOUND     put_12_8  1
 UP BOUND     put_12_9  1
 UP BOUND     put_12_10  1
 UP BOUND     put_13_0  1
 UP BOUND     put_13_1  1
 UP BOUND     put_13_2  1
 UP BOUND     put_13_3  1
 UP BOUND     put_13_4  1
 UP BOUND     put_13_5  1
 UP BOUND     put_13_6  1
 UP BOUND     put_13_7  1
 UP BOUND     put_13_8  1
 UP BOUND     put_13_9  1
 UP BOUND     put_13_10  1
 UP BOUND     put_14_0  1
 UP BOUND     put_14_1  1
 UP BOUND     put_14_2  1
 UP BOUND     put_14_3  1
 UP BOUND     put_14_4  1
 UP BOUND     put_14_5  1
 UP BOUND     put_14_6  1
 UP BOUND     put_14_7  1
 UP BOUND     put_14_8  1
 UP BOUND     put_14_9  1
 UP BOUND     put_14_10  1
 UP BOUND     put_15_0  1
 UP BOUND     put_15_1  1
 UP BOUND     put_15_2  1
 UP BOUND     put_15_3  1
 UP BOUND     put_15_4  1
 UP BOUND     put_15_5  1
 UP BOUND     put_15_6  1
 UP BOUND     put_15_7  1
 UP BOUND     put_15_8  1
 UP BOUND     put_15_9  1
 UP BOUND     put_15_10  1
 UP BOUND     put_16_0  1
 UP BOUND     put_16_1  1
 UP BOUND     put_16_2  1
 UP BOUND     put_16_3  1
 UP BOUND     put_16_4  1
 UP BOUND     put_16_5  1
 UP BOUND     put_16_6  1
 UP BOUND     put_16_7  1
 UP BOUND     put_16_8  1
 UP BOUND     put_16_9  1
 UP BOUND     put_16_10  1
 UP BOUND     put_17_0  1
 UP BOUND     put_17_1  1
 UP BOUND     put_17_2  1
 UP BOUND     put_17_3  1
 UP BOUND     put_17_4  1
 UP BOUND     put_17_5  1
 UP BOUND     put_17_6  1
 UP BOUND     put_17_7  1
 UP BOUND     put_17_8  1
 UP BOUND     put_17_9  1
 UP BOUND     put_17_10  1
 UP BOUND     put_18_0  1
 UP BOUND     put_18_1  1
 UP BOUND     put_18_2  1
 UP BOUND     put_18_3  1
 UP BOUND     put_18_4  1
 UP BOUND     put_18_5  1
 UP BOUND     put_18_6  1
 UP BOUND     put_18_7  1
 UP BOUND     put_18_8  1
 UP BOUND     put_18_9  1
 UP BOUND     put_18_10  1
 UP BOUND     put_19_0  1
 UP BOUND     put_19_1  1
 UP BOUND     put_19_2  1
 UP BOUND     put_19_3  1
 UP BOUND     put_19_4  1
 UP BOUND     put_19_5  1
 UP BOUND     put_19_6  1
 UP BOUND     put_19_7  1
 UP BOUND     put_19_8  1
 UP BOUND     put_19_9  1
 UP BOUND     put_19_10  1
 UP BOUND     use_0     1
 UP BOUND     use_1     1
 UP BOUND     use_2     1
 UP BOUND     use_3     1
 UP BOUND     use_4     1
 UP BOUND     use_5     1
 UP BOUND     use_6     1
 UP BOUND     use_7     1
 UP BOUND     use_8     1
 UP BOUND     use_9     1
 UP BOUND     use_10    1
ENDATA
