\Problem name: blend                                                            
\FICO Xpress v9.4.1, Community, written 09:12:40, Mar 3, 2025

Maximize
__OBJ___: 5 + 4 make(1) + 3 make(2) + 
bins + [ - 2 make(1)^2 - 2 make(1) * make(2)
 - 2 make(2)^2 ] / 2

Subject To
need: make(1) + make(2)
          >= 10 
01: make(1) + make(2) <= 4 
_R3: [ bins^2 ] <= 4 
open: make(1) + bins >= -1e+20 

Delayed rows
band: make(1) - make(2) >= -1 

Model cuts
band_r: make(1) - make(2) <= 0.5 

Bounds
make(1) Free
-inf <= make(2) <= 20 

Generals
bins 

End
