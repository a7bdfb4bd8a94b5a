* ENCODING=ISO-8859-1
NAME
OBJSENSE
  MAX
OBJNAME
  obj1
ROWS
 N  obj1
 G  need
 L  cap
 G  band
 L  q1
COLUMNS
    a         obj1                            4
    a         need                            1
    a         cap                             1
    a         band                            1
    b         obj1                            3
    b         need                            1
    b         cap                             1
    b         band                           -1
    MARK0000  'MARKER'                 'INTORG'
    c         obj1                            1
    MARK0001  'MARKER'                 'INTEND'
RHS
    rhs       obj1                           -5
    rhs       need                           10
    rhs       cap                             4
    rhs       band                           -1
    rhs       q1                              4
RANGES
    rng       band                          1.5
BOUNDS
 FR bnd       a
 MI bnd       b
 UP bnd       b                              20
 LI bnd       c                               0
QMATRIX
    a         a                              -2
    a         b                              -1
    b         a                              -1
    b         b                              -2
QCMATRIX   q1
    c         c                               1
ENDATA
