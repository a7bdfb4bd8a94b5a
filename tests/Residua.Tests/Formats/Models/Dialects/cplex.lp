\ENCODING=ISO-8859-1
\Problem name:

Maximize
 obj1: 4 a_{1}#0 + 3 b(1,'x/y') + e1 + [ - 2 a_{1}#0 ^2
       - 2 a_{1}#0 * b(1,'x/y') - 2 b(1,'x/y') ^2 ] / 2 + 5
Subject To
 need#0: a_{1}#0 + b(1,'x/y') >= 10
 band#1: a_{1}#0 - b(1,'x/y') - Rgband#1  = -1
 q1:     [ e1 ^2 ] <= 4
User Cuts
 u1:     a_{1}#0 + b(1,'x/y') <= 4
Bounds
      a_{1}#0 Free
-Inf <= b(1,'x/y') <= 20
      e1 >= 0
 0 <= Rgband#1 <= 1.5
Generals
 e1
End
