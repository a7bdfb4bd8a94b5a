* FICO Xpress v9.4.1, Community, written 09:12:40, Mar 3, 2025
NAME          
OBJSENSE
    MAXIMIZE
ROWS
 N  *OBJ*   
 G  need    
 L  cap     
 L  disc    
DELAYEDROWS
 L  band    

COLUMNS
    make(1)   *OBJ*     4
    make(1)   need      1
    make(1)   cap       1
    make(1)   band      1
    make(2)   *OBJ*     3
    make(2)   need      1
    make(2)   cap       1
    make(2)   band      -1
    bins      *OBJ*     1
QUADOBJ
    make(1)   make(1)   -2
    make(1)   make(2)   -1
    make(2)   make(2)   -2
QCMATRIX      disc    
    bins      bins      1

RHS
    *RHS*     *OBJ*     -5
    *RHS*     need      10
    *RHS*     cap       4
    *RHS*     disc      4
    *RHS*     band      0.5
RANGES
    *RNG*     band      1.5

BOUNDS
 FR *BND*     make(1) 
 UP *BND*     make(2)   20
 UI *BND*     bins      9

ENDATA
