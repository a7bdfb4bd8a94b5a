\ The unit disc does not reach the line a + b = 3.
Minimize
 cost: c + [ 2 c ^ 2 ] / 2
Subject To
 disc: [ a ^ 2 + b ^ 2 ] <= 1
 line: a + b >= 3
Bounds
 a free
 b free
 c free
End
