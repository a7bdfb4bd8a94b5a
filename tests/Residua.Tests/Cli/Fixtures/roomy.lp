Maximize
 profit: 3 a + 2 b
Subject To
 labour: a + b <= 4
 wood: a + 3 b <= 6
Bounds
 a <= 3
End
