NAME resource_allocation
OBJSENSE
    MAX
ROWS
 N  objective
 L  period_0
 L  period_1
 L  period_2
 L  period_3
 L  period_4
 L  period_5
 L  period_6
 L  period_7
 L  period_8
 L  period_9
 L  period_10
 L  period_11
 L  period_12
 L  period_13
 L  period_14
 L  period_15
 L  period_16
 L  period_17
 L  period_18
 L  period_19
 L  period_20
 L  period_21
 L  period_22
 L  period_23
 L  period_24
 L  period_25
 L  period_26
 L  period_27
 L  period_28
 L  period_29
 L  period_30
 L  period_31
 L  period_32
 L  period_33
 L  period_34
 L  period_35
 L  period_36
 L  period_37
 L  period_38
 L  period_39
 L  period_40
 L  period_41
 L  period_42
 L  period_43
 L  period_44
 L  period_45
 L  period_46
 L  period_47
 L  period_48
 L  period_49
 L  period_50
 L  period_51
 L  period_52
 L  period_53
 L  period_54
 L  period_55
 L  period_56
 L  period_57
 L  period_58
 L  period_59
 L  period_60
 L  period_61
 L  period_62
 L  period_63
 L  period_64
 L  period_65
 L  period_66
 L  period_67
 L  period_68
 L  period_69
 L  period_70
 L  period_71
 L  period_72
 L  period_73
 L  period_74
 L  period_75
 L  period_76
 L  period_77
 L  period_78
 L  period_79
 L  period_80
 L  period_81
 L  period_82
 L  period_83
 L  period_84
 L  period_85
 L  period_86
 L  period_87
 L  period_88
 L  period_89
 L  period_90
 L  period_91
 L  period_92
 L  period_93
 L  period_94
 L  period_95
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    accept_0  objective  51
    accept_0  period_0  36
    accept_0  period_1  36
    accept_0  period_2  36
    accept_0  period_3  36
    accept_0  period_4  36
    accept_0  period_5  36
    accept_0  period_6  36
    accept_1  objective  5
    accept_1  period_0  22
    accept_1  period_1  22
    accept_1  period_2  22
    accept_2  objective  18
    accept_2  period_1  10
    accept_2  period_2  10
    accept_3  objective  91
    accept_3  period_1  36
    accept_3  period_2  36
    accept_3  period_3  36
    accept_3  period_4  36
    accept_3  period_5  36
    accept_3  period_6  36
    accept_3  period_7  36
    accept_4  objective  97
    accept_4  period_2  34
    accept_4  period_3  34
    accept_4  period_4  34
    accept_4  period_5  34
    accept_4  period_6  34
    accept_5  objective  54
    accept_5  period_2  35
    accept_5  period_3  35
    accept_5  period_4  35
    accept_5  period_5  35
    accept_5  period_6  35
    accept_5  period_7  35
    accept_5  period_8  35
    accept_6  objective  28
    accept_6  period_3  48
    accept_6  period_4  48
    accept_6  period_5  48
    accept_6  period_6  48
    accept_6  period_7  48
    accept_7  objective  1
    accept_7  period_3  37
    accept_7  period_4  37
    accept_7  period_5  37
    accept_7  period_6  37
    accept_7  period_7  37
    accept_7  period_8  37
    accept_7  period_9  37
    accept_8  objective  55
    accept_8  period_4  45
    accept_8  period_5  45
    accept_8  period_6  45
    accept_8  period_7  45
    accept_9  objective  73
    accept_9  period_4  41
    accept_9  period_5  41
    accept_10  objective  9
    accept_10  period_5  17
    accept_10  period_6  17
    accept_10  period_7  17
    accept_10  period_8  17
    accept_10  period_9  17
    accept_10  period_10  17
    accept_10  period_11  17
    accept_11  objective  54
    accept_11  period_5  10
    accept_11  period_6  10
    accept_11  period_7  10
    accept_11  period_8  10
    accept_11  period_9  10
    accept_11  period_10  10
    accept_11  period_11  10
    accept_11  period_12  10
    accept_12  objective  48
    accept_12  period_6  22
    accept_12  period_7  22
    accept_13  objective  3
    accept_13  period_6  26
    accept_13  period_7  26
    accept_13  period_8  26
    accept_13  period_9  26
    accept_14  objective  1
    accept_14  period_7  15
    accept_14  period_8  15
    accept_15  objective  65
    accept_15  period_7  31
    accept_15  period_8  31
    accept_15  period_9  31
    accept_15  period_10  31
    accept_15  period_11  31
    accept_15  period_12  31
    accept_16  objective  76
    accept_16  period_8  35
    accept_16  period_9  35
    accept_16  period_10  35
    accept_17  objective  99
    accept_17  period_8  28
    accept_17  period_9  28
    accept_17  period_10  28
    accept_17  period_11  28
    accept_18  objective  38
    accept_18  period_9  50
    accept_18  period_10  50
    accept_18  period_11  50
    accept_18  period_12  50
    accept_18  period_13  50
    accept_18  period_14  50
    accept_18  period_15  50
    accept_19  objective  65
    accept_19  period_9  48
    accept_19  period_10  48
    accept_19  period_11  48
    accept_19  period_12  48
    accept_19  period_13  48
    accept_19  period_14  48
    accept_20  objective  70
    accept_20  period_10  38
    accept_20  period_11  38
    accept_20  period_12  38
    accept_20  period_13  38
    accept_20  period_14  38
    accept_20  period_15  38
    accept_20  period_16  38
    accept_21  objective  14
    accept_21  period_10  45
    accept_21  period_11  45
    accept_21  period_12  45
    accept_21  period_13  45
    accept_22  objective  84
    accept_22  period_11  39
    accept_22  period_12  39
    accept_22  period_13  39
    accept_22  period_14  39
    accept_22  period_15  39
    accept_22  period_16  39
    accept_23  objective  31
    accept_23  period_11  25
    accept_23  period_12  25
    accept_23  period_13  25
    accept_23  period_14  25
    accept_23  period_15  25
    accept_24  objective  72
    accept_24  period_12  29
    accept_24  period_13  29
    accept_24  period_14  29
    accept_24  period_15  29
    accept_25  objective  93
    accept_25  period_12  12
    accept_25  period_13  12
    accept_25  period_14  12
    accept_25  period_15  12
    accept_25  period_16  12
    accept_25  period_17  12
    accept_25  period_18  12
    accept_25  period_19  12
    accept_26  objective  67
    accept_26  period_13  24
    accept_26  period_14  24
    accept_26  period_15  24
    accept_26  period_16  24
    accept_26  period_17  24
    accept_27  objective  32
    accept_27  period_13  20
    accept_27  period_14  20
    accept_27  period_15  20
    accept_27  period_16  20
    accept_27  period_17  20
    accept_27  period_18  20
    accept_28  objective  50
    accept_28  period_14  34
    accept_28  period_15  34
    accept_28  period_16  34
    accept_28  period_17  34
    accept_28  period_18  34
    accept_28  period_19  34
    accept_28  period_20  34
    accept_29  objective  39
    accept_29  period_14  41
    accept_29  period_15  41
    accept_29  period_16  41
    accept_29  period_17  41
    accept_30  objective  27
    accept_30  period_15  46
    accept_30  period_16  46
    accept_30  period_17  46
    accept_30  period_18  46
    accept_31  objective  62
    accept_31  period_15  39
    accept_31  period_16  39
    accept_31  period_17  39
    accept_32  objective  38
    accept_32  period_16  13
    accept_32  period_17  13
    accept_33  objective  78
    accept_33  period_16  26
    accept_33  period_17  26
    accept_33  period_18  26
    accept_33  period_19  26
    accept_33  period_20  26
    accept_33  period_21  26
    accept_33  period_22  26
    accept_34  objective  79
    accept_34  period_17  19
    accept_34  period_18  19
    accept_34  period_19  19
    accept_34  period_20  19
    accept_35  objective  6
    accept_35  period_17  13
    accept_35  period_18  13
    accept_35  period_19  13
    accept_35  period_20  13
    accept_35  period_21  13
    accept_35  period_22  13
    accept_35  period_23  13
    accept_35  period_24  13
    accept_36  objective  57
    accept_36  period_18  23
    accept_36  period_19  23
    accept_36  period_20  23
    accept_36  period_21  23
    accept_36  period_22  23
    accept_36  period_23  23
    accept_37  objective  45
    accept_37  period_18  45
    accept_37  period_19  45
    accept_37  period_20  45
    accept_38  objective  70
    accept_38  period_19  42
    accept_38  period_20  42
    accept_38  period_21  42
    accept_38  period_22  42
    accept_38  period_23  42
    accept_38  period_24  42
    accept_38  period_25  42
    accept_38  period_26  42
    accept_39  objective  6
    accept_39  period_19  41
    accept_39  period_20  41
    accept_39  period_21  41
    accept_40  objective  99
    accept_40  period_20  26
    accept_40  period_21  26
    accept_40  period_22  26
    accept_40  period_23  26
    accept_40  period_24  26
    accept_41  objective  9
    accept_41  period_20  48
    accept_41  period_21  48
    accept_41  period_22  48
    accept_42  objective  89
    accept_42  period_21  33
    accept_42  period_22  33
    accept_42  period_23  33
    accept_42  period_24  33
    accept_42  period_25  33
    accept_42  period_26  33
    accept_43  objective  67
    accept_43  period_21  46
    accept_43  period_22  46
    accept_43  period_23  46
    accept_43  period_24  46
    accept_44  objective  76
    accept_44  period_22  18
    accept_44  period_23  18
    accept_44  period_24  18
    accept_44  period_25  18
    accept_44  period_26  18
    accept_44  period_27  18
    accept_44  period_28  18
    accept_44  period_29  18
    accept_45  objective  37
    accept_45  period_22  11
    accept_45  period_23  11
    accept_45  period_24  11
    accept_45  period_25  11
    accept_45  period_26  11
    accept_45  period_27  11
    accept_45  period_28  11
    accept_45  period_29  11
    accept_46  objective  51
    accept_46  period_23  14
    accept_46  period_24  14
    accept_46  period_25  14
    accept_46  period_26  14
    accept_46  period_27  14
    accept_46  period_28  14
    accept_47  objective  92
    accept_47  period_23  41
    accept_47  period_24  41
    accept_47  period_25  41
    accept_47  period_26  41
    accept_47  period_27  41
    accept_47  period_28  41
    accept_48  objective  47
    accept_48  period_24  28
    accept_48  period_25  28
    accept_48  period_26  28
    accept_48  period_27  28
    accept_49  objective  50
    accept_49  period_24  18
    accept_49  period_25  18
    accept_49  period_26  18
    accept_49  period_27  18
    accept_49  period_28  18
    accept_49  period_29  18
    accept_49  period_30  18
    accept_49  period_31  18
    accept_50  objective  94
    accept_50  period_25  27
    accept_50  period_26  27
    accept_51  objective  99
    accept_51  period_25  24
    accept_51  period_26  24
    accept_51  period_27  24
    accept_51  period_28  24
    accept_51  period_29  24
    accept_51  period_30  24
    accept_52  objective  2
    accept_52  period_26  48
    accept_52  period_27  48
    accept_52  period_28  48
    accept_52  period_29  48
    accept_52  period_30  48
    accept_52  period_31  48
    accept_53  objective  76
    accept_53  period_26  44
    accept_53  period_27  44
    accept_53  period_28  44
    accept_53  period_29  44
    accept_53  period_30  44
    accept_54  objective  42
    accept_54  period_27  30
    accept_54  period_28  30
    accept_54  period_29  30
    accept_54  period_30  30
    accept_55  objective  78
    accept_55  period_27  19
    accept_55  period_28  19
    accept_55  period_29  19
    accept_55  period_30  19
    accept_55  period_31  19
    accept_56  objective  28
    accept_56  period_28  27
    accept_56  period_29  27
    accept_57  objective  71
    accept_57  period_28  40
    accept_57  period_29  40
    accept_57  period_30  40
    accept_57  period_31  40
    accept_57  period_32  40
    accept_57  period_33  40
    accept_57  period_34  40
    accept_58  objective  19
    accept_58  period_29  48
    accept_58  period_30  48
    accept_58  period_31  48
    accept_58  period_32  48
    accept_58  period_33  48
    accept_58  period_34  48
    accept_58  period_35  48
    accept_58  period_36  48
    accept_59  objective  73
    accept_59  period_29  15
    accept_59  period_30  15
    accept_60  objective  67
    accept_60  period_30  48
    accept_60  period_31  48
    accept_60  period_32  48
    accept_60  period_33  48
    accept_60  period_34  48
    accept_60  period_35  48
    accept_60  period_36  48
    accept_60  period_37  48
    accept_61  objective  2
    accept_61  period_30  45
    accept_61  period_31  45
    accept_61  period_32  45
    accept_61  period_33  45
    accept_61  period_34  45
    accept_61  period_35  45
    accept_61  period_36  45
    accept_61  period_37  45
    accept_62  objective  9
    accept_62  period_31  45
    accept_62  period_32  45
    accept_63  objective  95
    accept_63  period_31  43
    accept_63  period_32  43
    accept_63  period_33  43
    accept_63  period_34  43
    accept_63  period_35  43
    accept_63  period_36  43
    accept_63  period_37  43
    accept_63  period_38  43
    accept_64  objective  52
    accept_64  period_32  16
    accept_64  period_33  16
    accept_64  period_34  16
    accept_64  period_35  16
    accept_65  objective  89
    accept_65  period_32  25
    accept_65  period_33  25
    accept_65  period_34  25
    accept_65  period_35  25
    accept_65  period_36  25
    accept_65  period_37  25
    accept_65  period_38  25
    accept_65  period_39  25
    accept_66  objective  23
    accept_66  period_33  43
    accept_66  period_34  43
    accept_66  period_35  43
    accept_66  period_36  43
    accept_67  objective  24
    accept_67  period_33  23
    accept_67  period_34  23
    accept_67  period_35  23
    accept_67  period_36  23
    accept_67  period_37  23
    accept_68  objective  14
    accept_68  period_34  42
    accept_68  period_35  42
    accept_68  period_36  42
    accept_68  period_37  42
    accept_68  period_38  42
    accept_68  period_39  42
    accept_68  period_40  42
    accept_68  period_41  42
    accept_69  objective  27
    accept_69  period_34  49
    accept_69  period_35  49
    accept_69  period_36  49
    accept_69  period_37  49
    accept_69  period_38  49
    accept_69  period_39  49
    accept_69  period_40  49
    accept_69  period_41  49
    accept_70  objective  66
    accept_70  period_35  32
    accept_70  period_36  32
    accept_70  period_37  32
    accept_70  period_38  32
    accept_71  objective  93
    accept_71  period_35  16
    accept_71  period_36  16
    accept_71  period_37  16
    accept_71  period_38  16
    accept_71  period_39  16
    accept_72  objective  81
    accept_72  period_36  11
    accept_72  period_37  11
    accept_72  period_38  11
    accept_72  period_39  11
    accept_72  period_40  11
    accept_72  period_41  11
    accept_73  objective  61
    accept_73  period_36  17
    accept_73  period_37  17
    accept_73  period_38  17
    accept_73  period_39  17
    accept_73  period_40  17
    accept_73  period_41  17
    accept_73  period_42  17
    accept_74  objective  92
    accept_74  period_37  11
    accept_74  period_38  11
    accept_74  period_39  11
    accept_74  period_40  11
    accept_74  period_41  11
    accept_75  objective  2
    accept_75  period_37  22
    accept_75  period_38  22
    accept_75  period_39  22
    accept_75  period_40  22
    accept_75  period_41  22
    accept_75  period_42  22
    accept_75  period_43  22
    accept_76  objective  15
    accept_76  period_38  41
    accept_76  period_39  41
    accept_77  objective  92
    accept_77  period_38  46
    accept_77  period_39  46
    accept_77  period_40  46
    accept_77  period_41  46
    accept_77  period_42  46
    accept_78  objective  49
    accept_78  period_39  12
    accept_78  period_40  12
    accept_78  period_41  12
    accept_79  objective  7
    accept_79  period_39  35
    accept_79  period_40  35
    accept_79  period_41  35
    accept_79  period_42  35
    accept_79  period_43  35
    accept_79  period_44  35
    accept_79  period_45  35
    accept_80  objective  23
    accept_80  period_40  24
    accept_80  period_41  24
    accept_80  period_42  24
    accept_80  period_43  24
    accept_80  period_44  24
    accept_80  period_45  24
    accept_81  objective  96
    accept_81  period_40  45
    accept_81  period_41  45
    accept_81  period_42  45
    accept_81  period_43  45
    accept_81  period_44  45
    accept_82  objective  76
    accept_82  period_41  33
    accept_82  period_42  33
    accept_83  objective  24
    accept_83  period_41  21
    accept_83  period_42  21
    accept_83  period_43  21
    accept_84  objective  22
    accept_84  period_42  46
    accept_84  period_43  46
    accept_84  period_44  46
    accept_85  objective  13
    accept_85  period_42  15
    accept_85  period_43  15
    accept_85  period_44  15
    accept_86  objective  80
    accept_86  period_43  21
    accept_86  period_44  21
    accept_86  period_45  21
    accept_86  period_46  21
    accept_86  period_47  21
    accept_86  period_48  21
    accept_86  period_49  21
    accept_87  objective  55
    accept_87  period_43  45
    accept_87  period_44  45
    accept_87  period_45  45
    accept_87  period_46  45
    accept_87  period_47  45
    accept_87  period_48  45
    accept_88  objective  7
    accept_88  period_44  43
    accept_88  period_45  43
    accept_88  period_46  43
    accept_88  period_47  43
    accept_88  period_48  43
    accept_88  period_49  43
    accept_88  period_50  43
    accept_89  objective  29
    accept_89  period_44  28
    accept_89  period_45  28
    accept_89  period_46  28
    accept_89  period_47  28
    accept_89  period_48  28
    accept_90  objective  49
    accept_90  period_45  26
    accept_90  period_46  26
    accept_90  period_47  26
    accept_90  period_48  26
    accept_90  period_49  26
    accept_91  objective  63
    accept_91  period_45  43
    accept_91  period_46  43
    accept_91  period_47  43
    accept_91  period_48  43
    accept_91  period_49  43
    accept_91  period_50  43
    accept_91  period_51  43
    accept_92  objective  64
    accept_92  period_46  49
    accept_92  period_47  49
    accept_92  period_48  49
    accept_92  period_49  49
    accept_92  period_50  49
    accept_92  period_51  49
    accept_93  objective  55
    accept_93  period_46  13
    accept_93  period_47  13
    accept_93  period_48  13
    accept_93  period_49  13
    accept_94  objective  3
    accept_94  period_47  34
    accept_94  period_48  34
    accept_94  period_49  34
    accept_95  objective  15
    accept_95  period_47  48
    accept_95  period_48  48
    accept_95  period_49  48
    accept_95  period_50  48
    accept_95  period_51  48
    accept_95  period_52  48
    accept_95  period_53  48
    accept_96  objective  5
    accept_96  period_48  26
    accept_96  period_49  26
    accept_96  period_50  26
    accept_96  period_51  26
    accept_96  period_52  26
    accept_96  period_53  26
    accept_96  period_54  26
    accept_97  objective  5
    accept_97  period_48  48
    accept_97  period_49  48
    accept_97  period_50  48
    accept_97  period_51  48
    accept_97  period_52  48
    accept_97  period_53  48
    accept_97  period_54  48
    accept_97  period_55  48
    accept_98  objective  79
    accept_98  period_49  43
    accept_98  period_50  43
    accept_98  period_51  43
    accept_98  period_52  43
    accept_98  period_53  43
    accept_98  period_54  43
    accept_99  objective  83
    accept_99  period_49  45
    accept_99  period_50  45
    accept_99  period_51  45
    accept_99  period_52  45
    accept_100  objective  11
    accept_100  period_50  10
    accept_100  period_51  10
    accept_101  objective  8
    accept_101  period_50  14
    accept_101  period_51  14
    accept_101  period_52  14
    accept_101  period_53  14
    accept_102  objective  52
    accept_102  period_51  36
    accept_102  period_52  36
    accept_102  period_53  36
    accept_103  objective  70
    accept_103  period_51  48
    accept_103  period_52  48
    accept_103  period_53  48
    accept_104  objective  78
    accept_104  period_52  48
    accept_104  period_53  48
    accept_104  period_54  48
    accept_104  period_55  48
    accept_104  period_56  48
    accept_104  period_57  48
    accept_105  objective  86
    accept_105  period_52  11
    accept_105  period_53  11
    accept_106  objective  48
    accept_106  period_53  12
    accept_106  period_54  12
    accept_106  period_55  12
    accept_106  period_56  12
    accept_107  objective  43
    accept_107  period_53  27
    accept_107  period_54  27
    accept_107  period_55  27
    accept_107  period_56  27
    accept_108  objective  49
    accept_108  period_54  30
    accept_108  period_55  30
    accept_108  period_56  30
    accept_108  period_57  30
    accept_109  objective  77
    accept_109  period_54  38
    accept_109  period_55  38
    accept_109  period_56  38
    accept_109  period_57  38
    accept_109  period_58  38
    accept_109  period_59  38
    accept_109  period_60  38
    accept_109  period_61  38
    accept_110  objective  98
    accept_110  period_55  22
    accept_110  period_56  22
    accept_111  objective  86
    accept_111  period_55  30
    accept_111  period_56  30
    accept_111  period_57  30
    accept_112  objective  17
    accept_112  period_56  46
    accept_112  period_57  46
    accept_112  period_58  46
    accept_112  period_59  46
    accept_112  period_60  46
    accept_112  period_61  46
    accept_113  objective  35
    accept_113  period_56  36
    accept_113  period_57  36
    accept_113  period_58  36
    accept_113  period_59  36
    accept_113  period_60  36
    accept_114  objective  73
    accept_114  period_57  50
    accept_114  period_58  50
    accept_114  period_59  50
    accept_114  period_60  50
    accept_114  period_61  50
    accept_114  period_62  50
    accept_115  objective  19
    accept_115  period_57  12
    accept_115  period_58  12
    accept_115  period_59  12
    accept_115  period_60  12
    accept_116  objective  27
    accept_116  period_58  46
    accept_116  period_59  46
    accept_116  period_60  46
    accept_117  objective  67
    accept_117  period_58  21
    accept_117  period_59  21
    accept_117  period_60  21
    accept_117  period_61  21
    accept_117  period_62  21
    accept_117  period_63  21
    accept_117  period_64  21
    accept_118  objective  57
    accept_118  period_59  49
    accept_118  period_60  49
    accept_118  period_61  49
    accept_118  period_62  49
    accept_118  period_63  49
    accept_119  objective  75
    accept_119  period_59  49
    accept_119  period_60  49
    accept_119  period_61  49
    accept_119  period_62  49
    accept_119  period_63  49
    accept_119  period_64  49
    accept_119  period_65  49
    accept_119  period_66  49
    accept_120  objective  99
    accept_120  period_60  45
    accept_120  period_61  45
    accept_120  period_62  45
    accept_120  period_63  45
    accept_120  period_64  45
    accept_120  period_65  45
    accept_121  objective  14
    accept_121  period_60  33
    accept_121  period_61  33
    accept_121  period_62  33
    accept_122  objective  5
    accept_122  period_61  37
    accept_122  period_62  37
    accept_123  objective  17
    accept_123  period_61  43
    accept_123  period_62  43
    accept_123  period_63  43
    accept_123  period_64  43
    accept_123  period_65  43
    accept_123  period_66  43
    accept_123  period_67  43
    accept_124  objective  89
    accept_124  period_62  26
    accept_124  period_63  26
    accept_124  period_64  26
    accept_124  period_65  26
    accept_124  period_66  26
    accept_124  period_67  26
    accept_125  objective  56
    accept_125  period_62  33
    accept_125  period_63  33
    accept_125  period_64  33
    accept_125  period_65  33
    accept_125  period_66  33
    accept_125  period_67  33
    accept_125  period_68  33
    accept_125  period_69  33
    accept_126  objective  74
    accept_126  period_63  33
    accept_126  period_64  33
    accept_126  period_65  33
    accept_126  period_66  33
    accept_126  period_67  33
    accept_126  period_68  33
    accept_127  objective  53
    accept_127  period_63  42
    accept_127  period_64  42
    accept_127  period_65  42
    accept_128  objective  31
    accept_128  period_64  31
    accept_128  period_65  31
    accept_128  period_66  31
    accept_128  period_67  31
    accept_128  period_68  31
    accept_128  period_69  31
    accept_128  period_70  31
    accept_129  objective  98
    accept_129  period_64  31
    accept_129  period_65  31
    accept_130  objective  45
    accept_130  period_65  33
    accept_130  period_66  33
    accept_131  objective  77
    accept_131  period_65  32
    accept_131  period_66  32
    accept_132  objective  53
    accept_132  period_66  50
    accept_132  period_67  50
    accept_132  period_68  50
    accept_132  period_69  50
    accept_132  period_70  50
    accept_132  period_71  50
    accept_132  period_72  50
    accept_133  objective  32
    accept_133  period_66  49
    accept_133  period_67  49
    accept_133  period_68  49
    accept_133  period_69  49
    accept_133  period_70  49
    accept_133  period_71  49
    accept_134  objective  36
    accept_134  period_67  17
    accept_134  period_68  17
    accept_134  period_69  17
    accept_134  period_70  17
    accept_134  period_71  17
    accept_134  period_72  17
    accept_134  period_73  17
    accept_135  objective  20
    accept_135  period_67  33
    accept_135  period_68  33
    accept_135  period_69  33
    accept_135  period_70  33
    accept_135  period_71  33
    accept_135  period_72  33
    accept_136  objective  92
    accept_136  period_68  33
    accept_136  period_69  33
    accept_136  period_70  33
    accept_136  period_71  33
    accept_136  period_72  33
    accept_136  period_73  33
    accept_137  objective  96
    accept_137  period_68  46
    accept_137  period_69  46
    accept_137  period_70  46
    accept_137  period_71  46
    accept_137  period_72  46
    accept_137  period_73  46
    accept_138  objective  50
    accept_138  period_69  12
    accept_138  period_70  12
    accept_139  objective  74
    accept_139  period_69  32
    accept_139  period_70  32
    accept_139  period_71  32
    accept_139  period_72  32
    accept_139  period_73  32
    accept_140  objective  68
    accept_140  period_70  17
    accept_140  period_71  17
    accept_140  period_72  17
    accept_140  period_73  17
    accept_141  objective  7
    accept_141  period_70  48
    accept_141  period_71  48
    accept_141  period_72  48
    accept_141  period_73  48
    accept_142  objective  27
    accept_142  period_71  39
    accept_142  period_72  39
    accept_142  period_73  39
    accept_142  period_74  39
    accept_142  period_75  39
    accept_142  period_76  39
    accept_143  objective  40
    accept_143  period_71  23
    accept_143  period_72  23
    accept_144  objective  23
    accept_144  period_72  45
    accept_144  period_73  45
    accept_144  period_74  45
    accept_144  period_75  45
    accept_144  period_76  45
    accept_144  period_77  45
    accept_144  period_78  45
    accept_144  period_79  45
    accept_145  objective  91
    accept_145  period_72  34
    accept_145  period_73  34
    accept_145  period_74  34
    accept_145  period_75  34
    accept_145  period_76  34
    accept_146  objective  92
    accept_146  period_73  41
    accept_146  period_74  41
    accept_147  objective  13
    accept_147  period_73  21
    accept_147  period_74  21
    accept_147  period_75  21
    accept_147  period_76  21
    accept_147  period_77  21
    accept_147  period_78  21
    accept_147  period_79  21
    accept_147  period_80  21
    accept_148  objective  13
    accept_148  period_74  13
    accept_148  period_75  13
    accept_148  period_76  13
    accept_148  period_77  13
    accept_148  period_78  13
    accept_148  period_79  13
    accept_149  objective  87
    accept_149  period_74  18
    accept_149  period_75  18
    accept_150  objective  98
    accept_150  period_75  35
    accept_150  period_76  35
    accept_150  period_77  35
    accept_150  period_78  35
    accept_150  period_79  35
    accept_150  period_80  35
    accept_151  objective  17
    accept_151  period_75  11
    accept_151  period_76  11
    accept_151  period_77  11
    accept_151  period_78  11
    accept_151  period_79  11
    accept_152  objective  36
    accept_152  period_76  37
    accept_152  period_77  37
    accept_152  period_78  37
    accept_153  objective  71
    accept_153  period_76  14
    accept_153  period_77  14
    accept_153  period_78  14
    accept_153  period_79  14
    accept_154  objective  74
    accept_154  period_77  28
    accept_154  period_78  28
    accept_155  objective  79
    accept_155  period_77  38
    accept_155  period_78  38
    accept_155  period_79  38
    accept_155  period_80  38
    accept_155  period_81  38
    accept_156  objective  6
    accept_156  period_78  13
    accept_156  period_79  13
    accept_156  period_80  13
    accept_157  objective  20
    accept_157  period_78  20
    accept_157  period_79  20
    accept_157  period_80  20
    accept_157  period_81  20
    accept_157  period_82  20
    accept_157  period_83  20
    accept_158  objective  95
    accept_158  period_79  43
    accept_158  period_80  43
    accept_158  period_81  43
    accept_158  period_82  43
    accept_158  period_83  43
    accept_158  period_84  43
    accept_158  period_85  43
    accept_159  objective  98
    accept_159  period_79  31
    accept_159  period_80  31
    accept_159  period_81  31
    accept_159  period_82  31
    accept_159  period_83  31
    accept_160  objective  26
    accept_160  period_80  17
    accept_160  period_81  17
    accept_160  period_82  17
    accept_160  period_83  17
    accept_160  period_84  17
    accept_161  objective  80
    accept_161  period_80  11
    accept_161  period_81  11
    accept_161  period_82  11
    accept_161  period_83  11
    accept_161  period_84  11
    accept_161  period_85  11
    accept_161  period_86  11
    accept_161  period_87  11
    accept_162  objective  83
    accept_162  period_81  29
    accept_162  period_82  29
    accept_162  period_83  29
    accept_162  period_84  29
    accept_162  period_85  29
    accept_162  period_86  29
    accept_163  objective  60
    accept_163  period_81  28
    accept_163  period_82  28
    accept_163  period_83  28
    accept_163  period_84  28
    accept_163  period_85  28
    accept_163  period_86  28
    accept_163  period_87  28
    accept_164  objective  49
    accept_164  period_82  36
    accept_164  period_83  36
    accept_164  period_84  36
    accept_164  period_85  36
    accept_164  period_86  36
    accept_164  period_87  36
    accept_164  period_88  36
    accept_165  objective  7
    accept_165  period_82  46
    accept_165  period_83  46
    accept_165  period_84  46
    accept_165  period_85  46
    accept_165  period_86  46
    accept_165  period_87  46
    accept_165  period_88  46
    accept_165  period_89  46
    accept_166  objective  9
    accept_166  period_83  44
    accept_166  period_84  44
    accept_166  period_85  44
    accept_166  period_86  44
    accept_166  period_87  44
    accept_167  objective  33
    accept_167  period_83  30
    accept_167  period_84  30
    accept_167  period_85  30
    accept_167  period_86  30
    accept_168  objective  37
    accept_168  period_84  50
    accept_168  period_85  50
    accept_168  period_86  50
    accept_168  period_87  50
    accept_168  period_88  50
    accept_168  period_89  50
    accept_169  objective  49
    accept_169  period_84  14
    accept_169  period_85  14
    accept_169  period_86  14
    accept_169  period_87  14
    accept_169  period_88  14
    accept_169  period_89  14
    accept_169  period_90  14
    accept_170  objective  2
    accept_170  period_85  27
    accept_170  period_86  27
    accept_171  objective  9
    accept_171  period_85  49
    accept_171  period_86  49
    accept_171  period_87  49
    accept_171  period_88  49
    accept_171  period_89  49
    accept_171  period_90  49
    accept_171  period_91  49
    accept_171  period_92  49
    accept_172  objective  30
    accept_172  period_86  39
    accept_172  period_87  39
    accept_172  period_88  39
    accept_172  period_89  39
    accept_172  period_90  39
    accept_172  period_91  39
    accept_172  period_92  39
    accept_173  objective  80
    accept_173  period_86  49
    accept_173  period_87  49
    accept_173  period_88  49
    accept_173  period_89  49
    accept_173  period_90  49
    accept_173  period_91  49
    accept_173  period_92  49
    accept_174  objective  61
    accept_174  period_87  23
    accept_174  period_88  23
    accept_174  period_89  23
    accept_174  period_90  23
    accept_174  period_91  23
    accept_174  period_92  23
    accept_175  objective  23
    accept_175  period_87  39
    accept_175  period_88  39
    accept_175  period_89  39
    accept_175  period_90  39
    accept_175  period_91  39
    accept_175  period_92  39
    accept_175  period_93  39
    accept_176  objective  69
    accept_176  period_88  24
    accept_176  period_89  24
    accept_176  period_90  24
    accept_176  period_91  24
    accept_177  objective  54
    accept_177  period_88  27
    accept_177  period_89  27
    accept_177  period_90  27
    accept_177  period_91  27
    accept_178  objective  92
    accept_178  period_89  14
    accept_178  period_90  14
    accept_178  period_91  14
    accept_178  period_92  14
    accept_178  period_93  14
    accept_178  period_94  14
    accept_179  objective  1
    accept_179  period_89  17
    accept_179  period_90  17
    accept_179  period_91  17
    accept_179  period_92  17
    accept_180  objective  30
    accept_180  period_90  40
    accept_180  period_91  40
    accept_180  period_92  40
    accept_180  period_93  40
    accept_180  period_94  40
    accept_181  objective  14
    accept_181  period_90  18
    accept_181  period_91  18
    accept_181  period_92  18
    accept_181  period_93  18
    accept_181  period_94  18
    accept_181  period_95  18
    accept_182  objective  30
    accept_182  period_91  38
    accept_182  period_92  38
    accept_182  period_93  38
    accept_182  period_94  38
    accept_183  objective  98
    accept_183  period_91  10
    accept_183  period_92  10
    accept_183  period_93  10
    accept_183  period_94  10
    accept_183  period_95  10
    accept_184  objective  1
    accept_184  period_92  44
    accept_184  period_93  44
    accept_185  objective  97
    accept_185  period_92  22
    accept_185  period_93  22
    accept_185  period_94  22
    accept_185  period_95  22
    accept_186  objective  42
    accept_186  period_93  49
    accept_186  period_94  49
    accept_186  period_95  49
    accept_187  objective  75
    accept_187  period_93  30
    accept_187  period_94  30
    accept_187  period_95  30
    accept_188  objective  20
    accept_188  period_94  47
    accept_188  period_95  47
    accept_189  objective  86
    accept_189  period_94  20
    accept_189  period_95  20
    accept_190  objective  91
    accept_190  period_95  38
    accept_191  objective  76
    accept_191  period_95  21
    MARKER    'MARKER'                 'INTEND'
RHS
    RHS       period_0  100
    RHS       period_1  100
    RHS       period_2  100
    RHS       period_3  100
    RHS       period_4  100
    RHS       period_5  100
    RHS       period_6  100
    RHS       period_7  100
    RHS       period_8  100
    RHS       period_9  100
    RHS       period_10  100
    RHS       period_11  100
    RHS       period_12  100
    RHS       period_13  100
    RHS       period_14  100
    RHS       period_15  100
    RHS       period_16  100
    RHS       period_17  100
    RHS       period_18  100
    RHS       period_19  100
    RHS       period_20  100
    RHS       period_21  100
    RHS       period_22  100
    RHS       period_23  100
    RHS       period_24  100
    RHS       period_25  100
    RHS       period_26  100
    RHS       period_27  100
    RHS       period_28  100
    RHS       period_29  100
    RHS       period_30  100
    RHS       period_31  100
    RHS       period_32  100
    RHS       period_33  100
    RHS       period_34  100
    RHS       period_35  100
    RHS       period_36  100
    RHS       period_37  100
    RHS       period_38  100
    RHS       period_39  100
    RHS       period_40  100
    RHS       period_41  100
    RHS       period_42  100
    RHS       period_43  100
    RHS       period_44  100
    RHS       period_45  100
    RHS       period_46  100
    RHS       period_47  100
    RHS       period_48  100
    RHS       period_49  100
    RHS       period_50  100
    RHS       period_51  100
    RHS       period_52  100
    RHS       period_53  100
    RHS       period_54  100
    RHS       period_55  100
    RHS       period_56  100
    RHS       period_57  100
    RHS       period_58  100
    RHS       period_59  100
    RHS       period_60  100
    RHS       period_61  100
    RHS       period_62  100
    RHS       period_63  100
    RHS       period_64  100
    RHS       period_65  100
    RHS       period_66  100
    RHS       period_67  100
    RHS       period_68  100
    RHS       period_69  100
    RHS       period_70  100
    RHS       period_71  100
    RHS       period_72  100
    RHS       period_73  100
    RHS       period_74  100
    RHS       period_75  100
    RHS       period_76  100
    RHS       period_77  100
    RHS       period_78  100
    RHS       period_79  100
    RHS       period_80  100
    RHS       period_81  100
    RHS       period_82  100
    RHS       period_83  100
    RHS       period_84  100
    RHS       period_85  100
    RHS       period_86  100
    RHS       period_87  100
    RHS       period_88  100
    RHS       period_89  100
    RHS       period_90  100
    RHS       period_91  100
    RHS       period_92  100
    RHS       period_93  100
    RHS       period_94  100
    RHS       period_95  100
BOUNDS
 UP BOUND     accept_0  1
 UP BOUND     accept_1  1
 UP BOUND     accept_2  1
 UP BOUND     accept_3  1
 UP BOUND     accept_4  1
 UP BOUND     accept_5  1
 UP BOUND     accept_6  1
 UP BOUND     accept_7  1
 UP BOUND     accept_8  1
 UP BOUND     accept_9  1
 UP BOUND     accept_10  1
 UP BOUND     accept_11  1
 UP BOUND     accept_12  1
 UP BOUND     accept_13  1
 UP BOUND     accept_14  1
 UP BOUND     accept_15  1
 UP BOUND     accept_16  1
 UP BOUND     accept_17  1
 UP BOUND     accept_18  1
 UP BOUND     accept_19  1
 UP BOUND     accept_20  1
 UP BOUND     accept_21  1
 UP BOUND     accept_22  1
 UP BOUND     accept_23  1
 UP BOUND     accept_24  1
 UP BOUND     accept_25  1
 UP BOUND     accept_26  1
 UP BOUND     accept_27  1
 UP BOUND     accept_28  1
 UP BOUND     accept_29  1
 UP BOUND     accept_30  1
 UP BOUND     accept_31  1
 UP BOUND     accept_32  1
 UP BOUND     accept_33  1
 UP BOUND     accept_34  1
 UP BOUND     accept_35  1
 UP BOUND     accept_36  1
 UP BOUND     accept_37  1
 UP BOUND     accept_38  1
 UP BOUND     accept_39  1
 UP BOUND     accept_40  1
 UP BOUND     accept_41  1
 UP BOUND     accept_42  1
 UP BOUND     accept_43  1
 UP BOUND     accept_44  1
 UP BOUND     accept_45  1
 UP BOUND     accept_46  1
 UP BOUND     accept_47  1
 UP BOUND     accept_48  1
 UP BOUND     accept_49  1
 UP BOUND     accept_50  1
 UP BOUND     accept_51  1
 UP BOUND     accept_52  1
 UP BOUND     accept_53  1
 UP BOUND     accept_54  1
 UP BOUND     accept_55  1
 UP BOUND     accept_56  1
 UP BOUND     accept_57  1
 UP BOUND     accept_58  1
 UP BOUND     accept_59  1
 UP BOUND     accept_60  1
 UP BOUND     accept_61  1
 UP BOUND     accept_62  1
 UP BOUND     accept_63  1
 UP BOUND     accept_64  1
 UP BOUND     accept_65  1
 UP BOUND     accept_66  1
 UP BOUND     accept_67  1
 UP BOUND     accept_68  1
 UP BOUND     accept_69  1
 UP BOUND     accept_70  1
 UP BOUND     accept_71  1
 UP BOUND     accept_72  1
 UP BOUND     accept_73  1
 UP BOUND     accept_74  1
 UP BOUND     accept_75  1
 UP BOUND     accept_76  1
 UP BOUND     accept_77  1
 UP BOUND     accept_78  1
 UP BOUND     accept_79  1
 UP BOUND     accept_80  1
 UP BOUND     accept_81  1
 UP BOUND     accept_82  1
 UP BOUND     accept_83  1
 UP BOUND     accept_84  1
 UP BOUND     accept_85  1
 UP BOUND     accept_86  1
 UP BOUND     accept_87  1
 UP BOUND     accept_88  1
 UP BOUND     accept_89  1
 UP BOUND     accept_90  1
 UP BOUND     accept_91  1
 UP BOUND     accept_92  1
 UP BOUND     accept_93  1
 UP BOUND     accept_94  1
 UP BOUND     accept_95  1
 UP BOUND     accept_96  1
 UP BOUND     accept_97  1
 UP BOUND     accept_98  1
 UP BOUND     accept_99  1
 UP BOUND     accept_100  1
 UP BOUND     accept_101  1
 UP BOUND     accept_102  1
 UP BOUND     accept_103  1
 UP BOUND     accept_104  1
 UP BOUND     accept_105  1
 UP BOUND     accept_106  1
 UP BOUND     accept_107  1
 UP BOUND     accept_108  1
 UP BOUND     accept_109  1
 UP BOUND     accept_110  1
 UP BOUND     accept_111  1
 UP BOUND     accept_112  1
 UP BOUND     accept_113  1
 UP BOUND     accept_114  1
 UP BOUND     accept_115  1
 UP BOUND     accept_116  1
 UP BOUND     accept_117  1
 UP BOUND     accept_118  1
 UP BOUND     accept_119  1
 UP BOUND     accept_120  1
 UP BOUND     accept_121  1
 UP BOUND     accept_122  1
 UP BOUND     accept_123  1
 UP BOUND     accept_124  1
 UP BOUND     accept_125  1
 UP BOUND     accept_126  1
 UP BOUND     accept_127  1
 UP BOUND     accept_128  1
 UP BOUND     accept_129  1
 UP BOUND     accept_130  1
 UP BOUND     accept_131  1
 UP BOUND     accept_132  1
 UP BOUND     accept_133  1
 UP BOUND     accept_134  1
 UP BOUND     accept_135  1
 UP BOUND     accept_136  1
 UP BOUND     accept_137  1
 UP BOUND     accept_138  1
 UP BOUND     accept_139  1
 UP BOUND     accept_140  1
 UP BOUND     accept_141  1
 UP BOUND     accept_142  1
 UP BOUND     accept_143  1
 UP BOUND     accept_144  1
 UP BOUND     accept_145  1
 UP BOUND     accept_146  1
 UP BOUND     accept_147  1
 UP BOUND     accept_148  1
 UP BOUND     accept_149  1
 UP BOUND     accept_150  1
 UP BOUND     accept_151  1
 UP BOUND     accept_152  1
 UP BOUND     accept_153  1
 UP BOUND     accept_154  1
 UP BOUND     accept_155  1
 UP BOUND     accept_156  1
 UP BOUND     accept_157  1
 UP BOUND     accept_158  1
 UP BOUND     accept_159  1
 UP BOUND     accept_160  1
 UP BOUND     accept_161  1
 UP BOUND     accept_162  1
 UP BOUND     accept_163  1
 UP BOUND     accept_164  1
 UP BOUND     accept_165  1
 UP BOUND     accept_166  1
 UP BOUND     accept_167  1
 UP BOUND     accept_168  1
 UP BOUND     accept_169  1
 UP BOUND     accept_170  1
 UP BOUND     accept_171  1
 UP BOUND     accept_172  1
 UP BOUND     accept_173  1
 UP BOUND     accept_174  1
 UP BOUND     accept_175  1
 UP BOUND     accept_176  1
 UP BOUND     accept_177  1
 UP BOUND     accept_178  1
 UP BOUND     accept_179  1
 UP BOUND     accept_180  1
 UP BOUND     accept_181  1
 UP BOUND     accept_182  1
 UP BOUND     accept_183  1
 UP BOUND     accept_184  1
 UP BOUND     accept_185  1
 UP BOUND     accept_186  1
 UP BOUND     accept_187  1
 UP BOUND     accept_188  1
 UP BOUND     accept_189  1
 UP BOUND     accept_190  1
 UP BOUND     accept_191  1
ENDATA
