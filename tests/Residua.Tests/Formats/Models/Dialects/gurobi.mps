* Signature: 0x0123456789abcdef
NAME two mills
OBJSENSE MAX
ROWS
 N  OBJ
 G  need[a,1]
 E  band
 L  disc
LAZYCONS 2
 L  cap
COLUMNS
    make[New-York,0]  OBJ       4
    make[New-York,0]  need[a,1]  1
    make[New-York,0]  band      1
    make[New-York,0]  cap       1
    b         OBJ       3
    b         need[a,1]  1
    b         band      -1
    b         cap       1
    MARKER    'MARKER'                 'INTORG'
    gen       OBJ       1
    MARKER    'MARKER'                 'INTEND'
    Rgband    band      1
RHS
    RHS1      OBJ       -5
    RHS1      need[a,1]  10
    RHS1      band      0.5
    RHS1      cap       4
    RHS1      disc      4
BOUNDS
 FR BND1      make[New-York,0]
 MI BND1      b
 UP BND1      b         20
 LI BND1      gen       0
 UP BND1      Rgband    1.5
QUADOBJ
    make[New-York,0]  make[New-York,0]  -2
    make[New-York,0]  b         -1
    b         b         -2
QCMATRIX   disc
    gen       gen       1
ENDATA
