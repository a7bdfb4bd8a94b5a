\ Two plants that make 100 together face a demand of 130.
Minimize
 cost: 2 coal + 5 gas
Subject To
 demand: coal + gas >= 130
 capacity_coal: coal <= 60
 capacity_gas: gas <= 40
 emissions: 2 coal + gas <= 500
Bounds
 coal <= 200
End
