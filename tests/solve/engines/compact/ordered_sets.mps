NAME model
ROWS
 N  objective
 L  r8
 L  r10
 E  r11
 L  r19
 L  r21
 L  r22
 L  r25
 L  r26
 E  r33
 L  r37
 E  r42
 E  r43
 L  r47
 L  r48
 E  r52
 E  r53
 L  r55
 L  r57
 E  r60
 L  r61
 L  logic_3
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    c0        r8        1
    c0        r42       1
    c1        r43       1
    c2        r8        1
    c2        r11       1
    c2        r25       1
    c3        r21       1
    c3        r33       1
    c4        objective  0
    c7        r11       1
    c7        logic_3   1
    c8        r53       1
    c8        r61       1
    c9        r19       -1
    c9        r57       -1
    c10       r10       1
    c10       r53       1
    c11       r47       1
    c11       r48       1
    c11       r60       1
    c12       r10       1
    c12       r60       1
    c14       r60       1
    c15       r26       1
    c15       r43       1
    c16       r22       1
    c16       r42       1
    c17       r25       1
    c17       r48       1
    c17       r52       1
    c17       r55       1
    c18       r33       1
    c19       r21       1
    c19       r22       1
    c19       r52       1
    c20       r33       1
    c20       r37       1
    c21       r47       1
    c21       r53       1
    c21       r55       1
    c22       r37       1
    c22       r43       1
    c25       r26       1
    c25       r42       1
    c26       r52       1
    c26       r57       5
    c26       r61       1
    c27       r11       1
    c27       r19       27
    MARKER    'MARKER'                 'INTEND'
RHS
    RHS       r8        1
    RHS       r10       1
    RHS       r11       1
    RHS       r21       1
    RHS       r22       1
    RHS       r25       1
    RHS       r26       1
    RHS       r33       1
    RHS       r37       1
    RHS       r42       1
    RHS       r43       1
    RHS       r47       1
    RHS       r48       1
    RHS       r52       1
    RHS       r53       1
    RHS       r55       1
    RHS       r60       1
    RHS       r61       1
BOUNDS
 MI BOUND     c0
 PL BOUND     c0
 MI BOUND     c1
 PL BOUND     c1
 MI BOUND     c2
 PL BOUND     c2
 MI BOUND     c3
 PL BOUND     c3
 MI BOUND     c4
 PL BOUND     c4
 MI BOUND     c7
 PL BOUND     c7
 UP BOUND     c8        1
 MI BOUND     c9
 PL BOUND     c9
 MI BOUND     c10
 PL BOUND     c10
 MI BOUND     c11
 PL BOUND     c11
 MI BOUND     c12
 PL BOUND     c12
 MI BOUND     c14
 PL BOUND     c14
 MI BOUND     c15
 PL BOUND     c15
 MI BOUND     c16
 PL BOUND     c16
 MI BOUND     c17
 PL BOUND     c17
 MI BOUND     c18
 PL BOUND     c18
 MI BOUND     c19
 PL BOUND     c19
 MI BOUND     c20
 PL BOUND     c20
 MI BOUND     c21
 PL BOUND     c21
 MI BOUND     c22
 PL BOUND     c22
 MI BOUND     c25
 PL BOUND     c25
 MI BOUND     c26
 PL BOUND     c26
 MI BOUND     c27
 PL BOUND     c27
SOS
 S2 logic_0
    c12       1
    c20       2
    c9        3
    c1        4
    c0        5
 S2 logic_4
    c4        1
    c10       2
    c18       3
    c14       4
    c25       5
 S2 logic_5
    c16       1
    c3        2
    c9        3
    c14       4
INDICATORS
 IF logic_3   c8        1
ENDATA
