\ MIQCP written by GAMS Convert at 03/03/25 09:12:40
\
\ Equation counts
\     Total        E        G        L        N        X        C        B
\         6        1        2        3        0        0        0        0

Maximize
 obj: 0 x1 + 0 x2 + 0 i3 + objvar

Subject To
 e1: - 4 x1 - 3 x2 - i3 + objvar + [ x1^2 + x1 * x2 + x2^2 
  ] = 5
 e2: x1 + x2 >= 1e1
 e3: x1 + x2 <= 4
 e4: x1 - x2 >= -1
 e5: x1 - x2 <= .5
 e6: [ i3^2 ] <= 4

Bounds
 x1 Free
 -inf <= x2 <= 20
 i3 <= 1e2
 objvar Free

General
 i3

End
