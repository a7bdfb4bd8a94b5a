Minimize
 cost: 3 coal + 5 gas
Subject To
 demand_a: coal + gas >= 130
 emissions: 2 coal + gas <= 140
Bounds
 coal <= 60
 gas <= 40
Generals
 gas
End
