*SENSE:Maximize
NAME          two_mills
ROWS
 N  OBJ
 G  _C1
 L  1st_cap
 L  high
 G  low
COLUMNS
    MARK      'MARKER'                 'INTORG'
    bin       OBJ        1.000000000000e+00
    MARK      'MARKER'                 'INTEND'
    make_('A',_1)  _C1        1.000000000000e+00
    make_('A',_1)  1st_cap    1.000000000000e+00
    make_('A',_1)  high       1.000000000000e+00
    make_('A',_1)  low        1.000000000000e+00
    make_('A',_1)  OBJ        4.000000000000e+00
    b         _C1        1.000000000000e+00
    b         1st_cap    1.000000000000e+00
    b         high      -1.000000000000e+00
    b         low       -1.000000000000e+00
    b         OBJ        3.000000000000e+00
RHS
    RHS       _C1        1.000000000000e+01
    RHS       1st_cap    4.000000000000e+00
    RHS       high       5.000000000000e-01
    RHS       low       -1.000000000000e+00
BOUNDS
 UP BND       bin        2.000000000000e+00
 FR BND       make_('A',_1)
 MI BND       b
 UP BND       b          2.000000000000e+01
ENDATA
