NAME model
ROWS
 N  objective
 E  r0
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    c0        r0        2
    MARKER    'MARKER'                 'INTEND'
RHS
    RHS       r0        1
BOUNDS
 PL BOUND     c0
ENDATA
