maximize
obj: 5 + 4 x_1_ + 3 x_2_ + 1 bin + [ -2 x_1_ ^ 2 - 2 x_1_ * x_2_ - 2 x_2_ ^ 2 ]/2
subject to
c1: 1 x_1_ + 1 x_2_ <= 4
c2: 0 <= 3
disc: [ 1 bin ^ 2 ] <= 4
need: -2 + 1 x_1_ + 1 x_2_ >= 8
band: -1 <= 1 x_1_ - 1 x_2_ <= 0.5
c3: -1 <= 0 <= 1
Bounds
x_1_ free
-infinity <= x_2_ <= 20
bin >= 0
General
bin
Binary
on
End
