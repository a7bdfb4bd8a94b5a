NAME
* Written by MOSEK version 7.1.0.12
OBJSENSE
    MAX
ROWS
 N  OBJ
 G  C1      
 L  C2      
 G  C3      
 L  C4      
COLUMNS
    X1        OBJ       4e+0
    X1        C1        1e+0
    X1        C2        1e+0
    X1        C3        1e+0
    X2        OBJ       3e+0
    X2        C1        1e+0
    X2        C2        1e+0
    X2        C3        -1e+0
    0         'MARKER'                 'INTORG'
    X3        OBJ       1e+0
    1         'MARKER'                 'INTEND'
RHS
    rhs       OBJ       -5e+0
    rhs       C1        1e+1
    rhs       C2        4e+0
    rhs       C3        -1e+0
    rhs       C4        4e+0
RANGES
    ran       C3        -1.5e+0
QSECTION      OBJ
    X1        X1        -2e+0
    X2        X1        -1e+0
    X2        X2        -2e+0
QSECTION      C4
    X3        X3        2e+0
BOUNDS
 FR bound     X1
 FR bound     X2
 PL bound     X3
ENDATA
