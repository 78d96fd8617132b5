NAME lot_sizing
ROWS
 N  objective
 E  flow_0_0
 L  setup_needed_0_0
 E  flow_0_1
 L  setup_needed_0_1
 E  flow_0_2
 L  setup_needed_0_2
 E  flow_0_3
 L  setup_needed_0_3
 E  flow_0_4
 L  setup_needed_0_4
 E  flow_0_5
 L  setup_needed_0_5
 E  flow_1_0
 L  setup_needed_1_0
 E  flow_1_1
 L  setup_needed_1_1
 E  flow_1_2
 L  setup_needed_1_2
 E  flow_1_3
 L  setup_needed_1_3
 E  flow_1_4
 L  setup_needed_1_4
 E  flow_1_5
 L  setup_needed_1_5
 E  flow_2_0
 L  setup_needed_2_0
 E  flow_2_1
 L  setup_needed_2_1
 E  flow_2_2
 L  setup_needed_2_2
 E  flow_2_3
 L  setup_needed_2_3
 E  flow_2_4
 L  setup_needed_2_4
 E  flow_2_5
 L  setup_needed_2_5
 E  flow_3_0
 L  setup_needed_3_0
 E  flow_3_1
 L  setup_needed_3_1
 E  flow_3_2
 L  setup_needed_3_2
 E  flow_3_3
 L  setup_needed_3_3
 E  flow_3_4
 L  setup_needed_3_4
 E  flow_3_5
 L  setup_needed_3_5
 L  capacity_0
 L  capacity_1
 L  capacity_2
 L  capacity_3
 L  capacity_4
 L  capacity_5
COLUMNS
    make_0_0  flow_0_0  1
    make_0_0  setup_needed_0_0  1
    make_0_0  capacity_0  1
    MARKER    'MARKER'                 'INTORG'
    setup_0_0  objective  257
    setup_0_0  setup_needed_0_0  -326
    setup_0_0  capacity_0  6
    MARKER    'MARKER'                 'INTEND'
    stock_0_0  objective  3
    stock_0_0  flow_0_0  -1
    stock_0_0  flow_0_1  1
    make_0_1  flow_0_1  1
    make_0_1  setup_needed_0_1  1
    make_0_1  capacity_1  1
    MARKER    'MARKER'                 'INTORG'
    setup_0_1  objective  257
    setup_0_1  setup_needed_0_1  -238
    setup_0_1  capacity_1  6
    MARKER    'MARKER'                 'INTEND'
    stock_0_1  objective  3
    stock_0_1  flow_0_1  -1
    stock_0_1  flow_0_2  1
    make_0_2  flow_0_2  1
    make_0_2  setup_needed_0_2  1
    make_0_2  capacity_2  1
    MARKER    'MARKER'                 'INTORG'
    setup_0_2  objective  257
    setup_0_2  setup_needed_0_2  -168
    setup_0_2  capacity_2  6
    MARKER    'MARKER'                 'INTEND'
    stock_0_2  objective  3
    stock_0_2  flow_0_2  -1
    stock_0_2  flow_0_3  1
    make_0_3  flow_0_3  1
    make_0_3  setup_needed_0_3  1
    make_0_3  capacity_3  1
    MARKER    'MARKER'                 'INTORG'
    setup_0_3  objective  257
    setup_0_3  setup_needed_0_3  -108
    setup_0_3  capacity_3  6
    MARKER    'MARKER'                 'INTEND'
    stock_0_3  objective  3
    stock_0_3  flow_0_3  -1
    stock_0_3  flow_0_4  1
    make_0_4  flow_0_4  1
    make_0_4  setup_needed_0_4  1
    make_0_4  capacity_4  1
    MARKER    'MARKER'                 'INTORG'
    setup_0_4  objective  257
    setup_0_4  setup_needed_0_4  -67
    setup_0_4  capacity_4  6
    MARKER    'MARKER'                 'INTEND'
    stock_0_4  objective  3
    stock_0_4  flow_0_4  -1
    stock_0_4  flow_0_5  1
    make_0_5  flow_0_5  1
    make_0_5  setup_needed_0_5  1
    make_0_5  capacity_5  1
    MARKER    'MARKER'                 'INTORG'
    setup_0_5  objective  257
    setup_0_5  setup_needed_0_5  -23
    setup_0_5  capacity_5  6
    MARKER    'MARKER'                 'INTEND'
    stock_0_5  objective  3
    stock_0_5  flow_0_5  -1
    make_1_0  flow_1_0  1
    make_1_0  setup_needed_1_0  1
    make_1_0  capacity_0  1
    MARKER    'MARKER'                 'INTORG'
    setup_1_0  objective  442
    setup_1_0  setup_needed_1_0  -330
    setup_1_0  capacity_0  17
    MARKER    'MARKER'                 'INTEND'
    stock_1_0  objective  3
    stock_1_0  flow_1_0  -1
    stock_1_0  flow_1_1  1
    make_1_1  flow_1_1  1
    make_1_1  setup_needed_1_1  1
    make_1_1  capacity_1  1
    MARKER    'MARKER'                 'INTORG'
    setup_1_1  objective  442
    setup_1_1  setup_needed_1_1  -304
    setup_1_1  capacity_1  17
    MARKER    'MARKER'                 'INTEND'
    stock_1_1  objective  3
    stock_1_1  flow_1_1  -1
    stock_1_1  flow_1_2  1
    make_1_2  flow_1_2  1
    make_1_2  setup_needed_1_2  1
    make_1_2  capacity_2  1
    MARKER    'MARKER'                 'INTORG'
    setup_1_2  objective  442
    setup_1_2  setup_needed_1_2  -283
    setup_1_2  capacity_2  17
    MARKER    'MARKER'                 'INTEND'
    stock_1_2  objective  3
    stock_1_2  flow_1_2  -1
    stock_1_2  flow_1_3  1
    make_1_3  flow_1_3  1
    make_1_3  setup_needed_1_3  1
    make_1_3  capacity_3  1
    MARKER    'MARKER'                 'INTORG'
    setup_1_3  objective  442
    setup_1_3  setup_needed_1_3  -249
    setup_1_3  capacity_3  17
    MARKER    'MARKER'                 'INTEND'
    stock_1_3  objective  3
    stock_1_3  flow_1_3  -1
    stock_1_3  flow_1_4  1
    make_1_4  flow_1_4  1
    make_1_4  setup_needed_1_4  1
    make_1_4  capacity_4  1
    MARKER    'MARKER'                 'INTORG'
    setup_1_4  objective  442
    setup_1_4  setup_needed_1_4  -164
    setup_1_4  capacity_4  17
    MARKER    'MARKER'                 'INTEND'
    stock_1_4  objective  3
    stock_1_4  flow_1_4  -1
    stock_1_4  flow_1_5  1
    make_1_5  flow_1_5  1
    make_1_5  setup_needed_1_5  1
    make_1_5  capacity_5  1
    MARKER    'MARKER'                 'INTORG'
    setup_1_5  objective  442
    setup_1_5  setup_needed_1_5  -93
    setup_1_5  capacity_5  17
    MARKER    'MARKER'                 'INTEND'
    stock_1_5  objective  3
    stock_1_5  flow_1_5  -1
    make_2_0  flow_2_0  1
    make_2_0  setup_needed_2_0  1
    make_2_0  capacity_0  1
    MARKER    'MARKER'                 'INTORG'
    setup_2_0  objective  321
    setup_2_0  setup_needed_2_0  -436
    setup_2_0  capacity_0  5
    MARKER    'MARKER'                 'INTEND'
    stock_2_0  objective  3
    stock_2_0  flow_2_0  -1
    stock_2_0  flow_2_1  1
    make_2_1  flow_2_1  1
    make_2_1  setup_needed_2_1  1
    make_2_1  capacity_1  1
    MARKER    'MARKER'                 'INTORG'
    setup_2_1  objective  321
    setup_2_1  setup_needed_2_1  -376
    setup_2_1  capacity_1  5
    MARKER    'MARKER'                 'INTEND'
    stock_2_1  objective  3
    stock_2_1  flow_2_1  -1
    stock_2_1  flow_2_2  1
    make_2_2  flow_2_2  1
    make_2_2  setup_needed_2_2  1
    make_2_2  capacity_2  1
    MARKER    'MARKER'                 'INTORG'
    setup_2_2  objective  321
    setup_2_2  setup_needed_2_2  -308
    setup_2_2  capacity_2  5
    MARKER    'MARKER'                 'INTEND'
    stock_2_2  objective  3
    stock_2_2  flow_2_2  -1
    stock_2_2  flow_2_3  1
    make_2_3  flow_2_3  1
    make_2_3  setup_needed_2_3  1
    make_2_3  capacity_3  1
    MARKER    'MARKER'                 'INTORG'
    setup_2_3  objective  321
    setup_2_3  setup_needed_2_3  -211
    setup_2_3  capacity_3  5
    MARKER    'MARKER'                 'INTEND'
    stock_2_3  objective  3
    stock_2_3  flow_2_3  -1
    stock_2_3  flow_2_4  1
    make_2_4  flow_2_4  1
    make_2_4  setup_needed_2_4  1
    make_2_4  capacity_4  1
    MARKER    'MARKER'                 'INTORG'
    setup_2_4  objective  321
    setup_2_4  setup_needed_2_4  -133
    setup_2_4  capacity_4  5
    MARKER    'MARKER'                 'INTEND'
    stock_2_4  objective  3
    stock_2_4  flow_2_4  -1
    stock_2_4  flow_2_5  1
    make_2_5  flow_2_5  1
    make_2_5  setup_needed_2_5  1
    make_2_5  capacity_5  1
    MARKER    'MARKER'                 'INTORG'
    setup_2_5  objective  321
    setup_2_5  setup_needed_2_5  -63
    setup_2_5  capacity_5  5
    MARKER    'MARKER'                 'INTEND'
    stock_2_5  objective  3
    stock_2_5  flow_2_5  -1
    make_3_0  flow_3_0  1
    make_3_0  setup_needed_3_0  1
    make_3_0  capacity_0  1
    MARKER    'MARKER'                 'INTORG'
    setup_3_0  objective  113
    setup_3_0  setup_needed_3_0  -378
    setup_3_0  capacity_0  13
    MARKER    'MARKER'                 'INTEND'
    stock_3_0  objective  1
    stock_3_0  flow_3_0  -1
    stock_3_0  flow_3_1  1
    make_3_1  flow_3_1  1
    make_3_1  setup_needed_3_1  1
    make_3_1  capacity_1  1
    MARKER    'MARKER'                 'INTORG'
    setup_3_1  objective  113
    setup_3_1  setup_needed_3_1  -314
    setup_3_1  capacity_1  13
    MARKER    'MARKER'                 'INTEND'
    stock_3_1  objective  1
    stock_3_1  flow_3_1  -1
    stock_3_1  flow_3_2  1
    make_3_2  flow_3_2  1
    make_3_2  setup_needed_3_2  1
    make_3_2  capacity_2  1
    MARKER    'MARKER'                 'INTORG'
    setup_3_2  objective  113
    setup_3_2  setup_needed_3_2  -220
    setup_3_2  capacity_2  13
    MARKER    'MARKER'                 'INTEND'
    stock_3_2  objective  1
    stock_3_2  flow_3_2  -1
    stock_3_2  flow_3_3  1
    make_3_3  flow_3_3  1
    make_3_3  setup_needed_3_3  1
    make_3_3  capacity_3  1
    MARKER    'MARKER'                 'INTORG'
    setup_3_3  objective  113
    setup_3_3  setup_needed_3_3  -178
    setup_3_3  capacity_3  13
    MARKER    'MARKER'                 'INTEND'
    stock_3_3  objective  1
    stock_3_3  flow_3_3  -1
    stock_3_3  flow_3_4  1
    make_3_4  flow_3_4  1
    make_3_4  setup_needed_3_4  1
    make_3_4  capacity_4  1
    MARKER    'MARKER'                 'INTORG'
    setup_3_4  objective  113
    setup_3_4  setup_needed_3_4  -93
    setup_3_4  capacity_4  13
    MARKER    'MARKER'                 'INTEND'
    stock_3_4  objective  1
    stock_3_4  flow_3_4  -1
    stock_3_4  flow_3_5  1
    make_3_5  flow_3_5  1
    make_3_5  setup_needed_3_5  1
    make_3_5  capacity_5  1
    MARKER    'MARKER'                 'INTORG'
    setup_3_5  objective  113
    setup_3_5  setup_needed_3_5  -20
    setup_3_5  capacity_5  13
    MARKER    'MARKER'                 'INTEND'
    stock_3_5  objective  1
    stock_3_5  flow_3_5  -1
RHS
    RHS       flow_0_0  88
    RHS       flow_0_1  70
    RHS       flow_0_2  60
    RHS       flow_0_3  41
    RHS       flow_0_4  44
    RHS       flow_0_5  23
    RHS       flow_1_0  26
    RHS       flow_1_1  21
    RHS       flow_1_2  34
    RHS       flow_1_3  85
    RHS       flow_1_4  71
    RHS       flow_1_5  93
    RHS       flow_2_0  60
    RHS       flow_2_1  68
    RHS       flow_2_2  97
    RHS       flow_2_3  78
    RHS       flow_2_4  70
    RHS       flow_2_5  63
    RHS       flow_3_0  64
    RHS       flow_3_1  94
    RHS       flow_3_2  42
    RHS       flow_3_3  85
    RHS       flow_3_4  73
    RHS       flow_3_5  20
    RHS       capacity_0  379
    RHS       capacity_1  379
    RHS       capacity_2  379
    RHS       capacity_3  379
    RHS       capacity_4  379
    RHS       capacity_5  379
BOUNDS
 UP BOUND     setup_0_0  1
 UP BOUND     setup_0_1  1
 UP BOUND     setup_0_2  1
 UP BOUND     setup_0_3  1
 UP BOUND     setup_0_4  1
 UP BOUND     setup_0_5  1
 UP BOUND     setup_1_0  1
 UP BOUND     setup_1_1  1
 UP BOUND     setup_1_2  1
 UP BOUND     setup_1_3  1
 UP BOUND     setup_1_4  1
 UP BOUND     setup_1_5  1
 UP BOUND     setup_2_0  1
 UP BOUND     setup_2_1  1
 UP BOUND     setup_2_2  1
 UP BOUND     setup_2_3  1
 UP BOUND     setup_2_4  1
 UP BOUND     setup_2_5  1
 UP BOUND     setup_3_0  1
 UP BOUND     setup_3_1  1
 UP BOUND     setup_3_2  1
 UP BOUND     setup_3_3  1
 UP BOUND     setup_3_4  1
 UP BOUND     setup_3_5  1
ENDATA
