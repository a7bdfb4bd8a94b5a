\ One hour of a ring of four buses, as a DC power flow. Power is in MW, and costs are per MWh.
Minimize
 cost: 10 output[hydro] + 35 output[coal] + 80 output[gas] + 150 output[diesel]
Subject To
\ What reaches a bus meets its demand.
 demand[north]: output[hydro] - flow[north-east] - flow[north-west] = 60
 demand[east]: output[diesel] + flow[north-east] - flow[east-south] = 200
 demand[south]: output[gas] + flow[east-south] + flow[west-south] = 240
 demand[west]: output[coal] + flow[north-west] - flow[west-south] = 80
\ A line carries power in proportion to the difference of the voltage angles at its ends.
 kirchhoff[north-east]: flow[north-east] - 1000 angle[north] + 1000 angle[east] = 0
 kirchhoff[north-west]: flow[north-west] - 1000 angle[north] + 1000 angle[west] = 0
 kirchhoff[east-south]: flow[east-south] - 1000 angle[east] + 1000 angle[south] = 0
 kirchhoff[west-south]: flow[west-south] - 1000 angle[west] + 1000 angle[south] = 0
\ Each line has a limit in each direction.
 limit_out[north-east]: flow[north-east] <= 240
 limit_back[north-east]: - flow[north-east] <= 240
 limit_out[north-west]: flow[north-west] <= 200
 limit_back[north-west]: - flow[north-west] <= 200
 limit_out[east-south]: flow[east-south] <= 50
 limit_back[east-south]: - flow[east-south] <= 50
 limit_out[west-south]: flow[west-south] <= 220
 limit_back[west-south]: - flow[west-south] <= 220
Bounds
 output[hydro] <= 400
 output[coal] <= 200
 output[gas] <= 150
 output[diesel] <= 40
 flow[north-east] free
 flow[north-west] free
 flow[east-south] free
 flow[west-south] free
 angle[north] = 0
 angle[east] free
 angle[south] free
 angle[west] free
End
