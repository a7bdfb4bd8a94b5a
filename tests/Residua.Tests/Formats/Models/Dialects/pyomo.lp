\* Source Pyomo model name=unknown *\

max
profit:
+5 ONE_VAR_CONSTANT
+4 make(a_1)
+3 make(b_2)
+1 gen
+ [
-2 make(a_1) ^ 2
-2 make(a_1) * make(b_2)
-2 make(b_2) ^ 2
] / 2

s.t.

c_l_need_:
+1 make(a_1)
+1 make(b_2)
>= 10

c_u_cap_:
+1 make(a_1)
+1 make(b_2)
<= 4

r_l_band_:
+1 make(a_1)
-1 make(b_2)
>= -1

r_u_band_:
+1 make(a_1)
-1 make(b_2)
<= 0.5

c_u_disc_:
+ [
+1 gen ^ 2
]
<= 4

bounds
   1 <= ONE_VAR_CONSTANT <= 1
   -inf <= make(a_1) <= +inf
   -inf <= make(b_2) <= 20
   0 <= gen <= +inf
general
  gen
SOS

end
