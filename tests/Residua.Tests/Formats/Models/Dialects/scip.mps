* SCIP STATISTICS
*   Problem name     : blend
*   Variables        : 3 (0 binary, 1 integer, 0 implicit integer, 2 continuous)
*   Constraints      : 4
NAME          blend
OBJSENSE
  MAX
ROWS
 N  Obj 
 G  need 
 L  cap 
 E  band 
 L  disc 
COLUMNS
    INTSTART  'MARKER'                            'INTORG'                           
    n$west    Obj                              1 
    INTEND    'MARKER'                            'INTEND'                           
    x#1       Obj                              4  need                             1 
    x#1       cap                              1  band                             1 
    x#2       Obj                              3  need                             1 
    x#2       cap                              1  band                            -1 
RHS
    RHS       need                            10  cap                              4 
    RHS       band                            -1  disc                             4 
    RHS       Obj                             -5 
RANGES
    RANGE     band                           1.5 
BOUNDS
 PL Bound     n$west                             
 FR Bound     x#1                                
 MI Bound     x#2                                
 UP Bound     x#2                             20 
QMATRIX
    x#1       x#1                             -2 
    x#1       x#2                             -1 
    x#2       x#1                             -1 
    x#2       x#2                             -2 
QCMATRIX disc
    n$west    n$west                           1 
ENDATA
