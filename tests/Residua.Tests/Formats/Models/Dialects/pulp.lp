\* two_mills *\
Maximize
OBJ: bin + 3 make_('12:00',_2) + 4 make_('A',_1)
Subject To
_dummy: __dummy = 0
_C1: make_('12:00',_2) + make_('A',_1) >= 10
_C2: __dummy <= 3
1st_cap: make_('12:00',_2)
 + make_('A',_1) <= 4
high: - make_('12:00',_2) + make_('A',_1) <= 0.5
low: - make_('12:00',_2) + make_('A',_1) >= -1
Bounds
 __dummy = 0
 0 <= bin <= 2
 -inf <= make_('12:00',_2) <= 20
 make_('A',_1) free
Generals
bin
End
