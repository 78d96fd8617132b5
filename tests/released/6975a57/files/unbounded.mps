NAME model
ROWS
 N  objective
 G  r0
COLUMNS
    c0        objective  -1
    c0        r0        1
RHS
    RHS       r0        1
BOUNDS
ENDATA
