* Source:     Pyomo MPS Writer
* Format:     Free MPS
*
NAME unknown
OBJSENSE
 MAX
ROWS
 N  profit
 G  c_l_need_
 L  c_u_cap_
 G  r_l_band_
 L  r_u_band_
 L  c_u_disc_
 E  c_e_ONE_VAR_CONSTANT
COLUMNS
     make(a_1) profit 4
     make(a_1) c_l_need_ 1
     make(a_1) c_u_cap_ 1
     make(a_1) r_l_band_ 1
     make(a_1) r_u_band_ 1
     make(b_2) profit 3
     make(b_2) c_l_need_ 1
     make(b_2) c_u_cap_ 1
     make(b_2) r_l_band_ -1
     make(b_2) r_u_band_ -1
     MARK0000 'MARKER' 'INTORG'
     gen profit 1
     MARK0001 'MARKER' 'INTEND'
     ONE_VAR_CONSTANT profit 5
     ONE_VAR_CONSTANT c_e_ONE_VAR_CONSTANT 1
RHS
     RHS c_l_need_ 10
     RHS c_u_cap_ 4
     RHS r_l_band_ -1
     RHS r_u_band_ 0.5
     RHS c_u_disc_ 4
     RHS c_e_ONE_VAR_CONSTANT 1
BOUNDS
 FR BOUND make(a_1)
 MI BOUND make(b_2)
 UP BOUND make(b_2) 20
 LI BOUND gen 0
 UI BOUND gen 10E20
QUADOBJ
     make(a_1) make(a_1) -2
     make(a_1) make(b_2) -1
     make(b_2) make(a_1) -1
     make(b_2) make(b_2) -2
QCMATRIX    c_u_disc_
     gen gen 1
ENDATA
