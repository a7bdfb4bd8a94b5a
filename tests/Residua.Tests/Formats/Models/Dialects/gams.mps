* MIQCP written by GAMS Convert at 03/03/25 09:12:40
*
* Equation counts
*     Total        E        G        L        N        X        C        B
*         6        1        2        3        0        0        0        0

NAME          Convert
*
* original model was maximizing
*
ROWS
 N  obj
 E  e1
 G  e2
 L  e3
 G  e4
 L  e5
 L  e6
COLUMNS
    x1        e1                  -4
    x1        e2                   1
    x1        e3                   1
    x1        e4                   1
    x1        e5                   1
    x2        e1                  -3
    x2        e2                   1
    x2        e3                   1
    x2        e4                  -1
    x2        e5                  -1
    MARKER    'MARKER'                 'INTORG'
    i3        e1                  -1
    MARKER    'MARKER'                 'INTEND'
    x4        obj                 -1
    x4        e1                   1
RHS
    rhs       e1                   5
    rhs       e2                  10
    rhs       e3                   4
    rhs       e4                  -1
    rhs       e5                 0.5
    rhs       e6                   4
BOUNDS
 FR bnd       x1
 FR bnd       x2
 UP bnd       i3                 100
 FR bnd       x4
QCMATRIX      e1
    x1        x1                   1
    x1        x2                 0.5
    x2        x1                 0.5
    x2        x2                   1
QCMATRIX      e6
    i3        i3                   1
ENDATA
