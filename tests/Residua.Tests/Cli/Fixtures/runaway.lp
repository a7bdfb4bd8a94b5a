Maximize
 gain: a + b
Subject To
 low: a >= 3
 high: a <= 1
End
