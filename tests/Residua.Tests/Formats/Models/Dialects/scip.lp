\ SCIP STATISTICS
\   Problem name     : blend
\   Variables        : 4 (0 binary, 1 integer, 0 implicit integer, 3 continuous)
\   Constraints      : 5
Maximize
 Obj: +4 x#1 +3 x#2 +1 n$west +1 quadobjvar +5
Subject to
 need: +1 x#1 +1 x#2 >= +10
 cap: +1 x#1 +1 x#2 <= +4
 band_lhs: +1 x#1 -1 x#2 >= -1
 band_rhs: +1 x#1 -1 x#2 <= +0.5
 disc: + [ +1 n$west^2 ] <= +4
 quadobj: +1 quadobjvar + [ +1 x#1^2 +1 x#2^2
      +1 x#1 * x#2 ] = +0
Bounds
 x#1 free
 -inf <= x#2 <= 20
 quadobjvar free
Generals
 n$west
End
