NAME
OBJSENSE
    MAX
ROWS
 N  OBJ
 L  c1
 L  disc
 G  need
 L  band
COLUMNS
    x[1]      c1        1
    x[1]      need      1
    x[1]      band      1
    x[1]      OBJ       4
    θ[2,a]    c1        1
    θ[2,a]    need      1
    θ[2,a]    band      -1
    θ[2,a]    OBJ       3
    MARKER    'MARKER'  'INTORG'
    bin       OBJ       1
    MARKER    'MARKER'  'INTEND'
RHS
    rhs       c1        4
    rhs       disc      4
    rhs       need      10
    rhs       band      0.5
    rhs       OBJ       -5
RANGES
    rhs       band      1.5
BOUNDS
 FR bounds    x[1]
 MI bounds    θ[2,a]
 UP bounds    θ[2,a]    20
 LI bounds    bin       0
 PL bounds    bin
QUADOBJ
    x[1]      x[1]      -2
    x[1]      θ[2,a]    -1
    θ[2,a]    θ[2,a]    -2
QCMATRIX   disc
    bin       bin       1
ENDATA
