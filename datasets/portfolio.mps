NAME          portfolio
OBJSENSE
    MAX
ROWS
 N  objective
 E  budget
 G  return
 L  risk
 G  sector[utilities]
 G  sector[health]
 G  sector[banks]
 G  sector[software]
COLUMNS
    hold[utilities01]  objective          5.22
    hold[utilities01]  budget               1
    hold[utilities01]  return            5.72
    hold[utilities01]  sector[utilities]             1
    hold[utilities02]  objective           5.6
    hold[utilities02]  budget               1
    hold[utilities02]  return            5.03
    hold[utilities02]  sector[utilities]             1
    hold[utilities03]  objective          3.94
    hold[utilities03]  budget               1
    hold[utilities03]  return            5.65
    hold[utilities03]  sector[utilities]             1
    hold[health01]  objective          3.22
    hold[health01]  budget               1
    hold[health01]  return            6.96
    hold[health01]  sector[health]             1
    hold[health02]  objective          2.77
    hold[health02]  budget               1
    hold[health02]  return             7.7
    hold[health02]  sector[health]             1
    hold[health03]  objective          3.24
    hold[health03]  budget               1
    hold[health03]  return            7.53
    hold[health03]  sector[health]             1
    hold[banks01]  objective          4.79
    hold[banks01]  budget               1
    hold[banks01]  return            9.04
    hold[banks01]  sector[banks]             1
    hold[banks02]  objective          3.09
    hold[banks02]  budget               1
    hold[banks02]  return            8.35
    hold[banks02]  sector[banks]             1
    hold[banks03]  objective          4.13
    hold[banks03]  budget               1
    hold[banks03]  return            8.58
    hold[banks03]  sector[banks]             1
    hold[software01]  objective          0.72
    hold[software01]  budget               1
    hold[software01]  return            8.85
    hold[software01]  sector[software]             1
    hold[software02]  objective          0.62
    hold[software02]  budget               1
    hold[software02]  return           10.32
    hold[software02]  sector[software]             1
    hold[software03]  objective          0.72
    hold[software03]  budget               1
    hold[software03]  return           11.39
    hold[software03]  sector[software]             1
RHS
    RHS       budget               1
    RHS       return             8.5
    RHS       risk               144
    RHS       sector[utilities]         0.125
    RHS       sector[health]         0.125
    RHS       sector[banks]         0.125
    RHS       sector[software]         0.125
RANGES
    RNG       sector[utilities]          0.25
    RNG       sector[health]          0.25
    RNG       sector[banks]          0.25
    RNG       sector[software]          0.25
BOUNDS
 UP BND       hold[utilities01]           0.2
 UP BND       hold[utilities02]           0.2
 UP BND       hold[utilities03]           0.2
 UP BND       hold[health01]           0.2
 UP BND       hold[health02]           0.2
 UP BND       hold[health03]           0.2
 UP BND       hold[banks01]           0.2
 UP BND       hold[banks02]           0.2
 UP BND       hold[banks03]           0.2
 UP BND       hold[software01]           0.2
 UP BND       hold[software02]           0.2
 UP BND       hold[software03]           0.2
QCMATRIX      risk
    hold[utilities01]  hold[utilities01]      231.2276
    hold[utilities01]  hold[utilities02]         93.82
    hold[utilities02]  hold[utilities01]         93.82
    hold[utilities01]  hold[utilities03]      108.8532
    hold[utilities03]  hold[utilities01]      108.8532
    hold[utilities01]  hold[health01]       95.9812
    hold[health01]  hold[utilities01]       95.9812
    hold[utilities01]  hold[health02]      102.9196
    hold[health02]  hold[utilities01]      102.9196
    hold[utilities01]  hold[health03]      101.7632
    hold[health03]  hold[utilities01]      101.7632
    hold[utilities01]  hold[banks01]      135.2988
    hold[banks01]  hold[utilities01]      135.2988
    hold[utilities01]  hold[banks02]      129.5168
    hold[banks02]  hold[utilities01]      129.5168
    hold[utilities01]  hold[banks03]      119.1092
    hold[banks03]  hold[utilities01]      119.1092
    hold[utilities01]  hold[software01]      134.1424
    hold[software01]  hold[utilities01]      134.1424
    hold[utilities01]  hold[software02]       156.114
    hold[software02]  hold[utilities01]       156.114
    hold[utilities01]  hold[software03]      174.6164
    hold[software03]  hold[utilities01]      174.6164
    hold[utilities02]  hold[utilities02]           198
    hold[utilities02]  hold[utilities03]         97.74
    hold[utilities03]  hold[utilities02]         97.74
    hold[utilities02]  hold[health01]         81.34
    hold[health01]  hold[utilities02]         81.34
    hold[utilities02]  hold[health02]         87.22
    hold[health02]  hold[utilities02]         87.22
    hold[utilities02]  hold[health03]         86.24
    hold[health03]  hold[utilities02]         86.24
    hold[utilities02]  hold[banks01]        114.66
    hold[banks01]  hold[utilities02]        114.66
    hold[utilities02]  hold[banks02]        109.76
    hold[banks02]  hold[utilities02]        109.76
    hold[utilities02]  hold[banks03]        100.94
    hold[banks03]  hold[utilities02]        100.94
    hold[utilities02]  hold[software01]        113.68
    hold[software01]  hold[utilities02]        113.68
    hold[utilities02]  hold[software02]         132.3
    hold[software02]  hold[utilities02]         132.3
    hold[utilities02]  hold[software03]        147.98
    hold[software03]  hold[utilities02]        147.98
    hold[utilities03]  hold[utilities03]      229.7924
    hold[utilities03]  hold[health01]      102.4884
    hold[health01]  hold[utilities03]      102.4884
    hold[utilities03]  hold[health02]      109.8972
    hold[health02]  hold[utilities03]      109.8972
    hold[utilities03]  hold[health03]      108.6624
    hold[health03]  hold[utilities03]      108.6624
    hold[utilities03]  hold[banks01]      144.4716
    hold[banks01]  hold[utilities03]      144.4716
    hold[utilities03]  hold[banks02]      138.2976
    hold[banks02]  hold[utilities03]      138.2976
    hold[utilities03]  hold[banks03]      127.1844
    hold[banks03]  hold[utilities03]      127.1844
    hold[utilities03]  hold[software01]      143.2368
    hold[software01]  hold[utilities03]      143.2368
    hold[utilities03]  hold[software02]       166.698
    hold[software02]  hold[utilities03]       166.698
    hold[utilities03]  hold[software03]      186.4548
    hold[software03]  hold[utilities03]      186.4548
    hold[health01]  hold[health01]      235.0244
    hold[health01]  hold[health02]      180.7852
    hold[health02]  hold[health01]      180.7852
    hold[health01]  hold[health03]      179.1584
    hold[health03]  hold[health01]      179.1584
    hold[health01]  hold[banks01]      190.3356
    hold[banks01]  hold[health01]      190.3356
    hold[health01]  hold[banks02]      182.2016
    hold[banks02]  hold[health01]      182.2016
    hold[health01]  hold[banks03]      167.5604
    hold[banks03]  hold[health01]      167.5604
    hold[health01]  hold[software01]      188.7088
    hold[software01]  hold[health01]      188.7088
    hold[health01]  hold[software02]       219.618
    hold[software02]  hold[health01]       219.618
    hold[health01]  hold[software03]      245.6468
    hold[software03]  hold[health01]      245.6468
    hold[health02]  hold[health02]      289.2516
    hold[health02]  hold[health03]      189.5072
    hold[health03]  hold[health02]      189.5072
    hold[health02]  hold[banks01]      204.0948
    hold[banks01]  hold[health02]      204.0948
    hold[health02]  hold[banks02]      195.3728
    hold[banks02]  hold[health02]      195.3728
    hold[health02]  hold[banks03]      179.6732
    hold[banks03]  hold[health02]      179.6732
    hold[health02]  hold[software01]      202.3504
    hold[software01]  hold[health02]      202.3504
    hold[health02]  hold[software02]       235.494
    hold[software02]  hold[health02]       235.494
    hold[health02]  hold[software03]      263.4044
    hold[software03]  hold[health02]      263.4044
    hold[health03]  hold[health03]      251.7824
    hold[health03]  hold[banks01]      201.8016
    hold[banks01]  hold[health03]      201.8016
    hold[health03]  hold[banks02]      193.1776
    hold[banks02]  hold[health03]      193.1776
    hold[health03]  hold[banks03]      177.6544
    hold[banks03]  hold[health03]      177.6544
    hold[health03]  hold[software01]      200.0768
    hold[software01]  hold[health03]      200.0768
    hold[health03]  hold[software02]       232.848
    hold[software02]  hold[health03]       232.848
    hold[health03]  hold[software03]      260.4448
    hold[software03]  hold[health03]      260.4448
    hold[banks01]  hold[banks01]      447.3044
    hold[banks01]  hold[banks02]      292.8384
    hold[banks02]  hold[banks01]      292.8384
    hold[banks01]  hold[banks03]      272.1996
    hold[banks03]  hold[banks01]      272.1996
    hold[banks01]  hold[software01]      266.0112
    hold[software01]  hold[banks01]      266.0112
    hold[banks01]  hold[software02]       309.582
    hold[software02]  hold[banks01]       309.582
    hold[banks01]  hold[software03]      346.2732
    hold[software03]  hold[banks01]      346.2732
    hold[banks02]  hold[banks02]      395.8624
    hold[banks02]  hold[banks03]      262.1056
    hold[banks03]  hold[banks02]      262.1056
    hold[banks02]  hold[software01]      254.6432
    hold[software01]  hold[banks02]      254.6432
    hold[banks02]  hold[software02]       296.352
    hold[software02]  hold[banks02]       296.352
    hold[banks02]  hold[software03]      331.4752
    hold[software03]  hold[banks02]      331.4752
    hold[banks03]  hold[banks03]      395.9364
    hold[banks03]  hold[software01]      234.1808
    hold[software01]  hold[banks03]      234.1808
    hold[banks03]  hold[software02]       272.538
    hold[software02]  hold[banks03]       272.538
    hold[banks03]  hold[software03]      304.8388
    hold[software03]  hold[banks03]      304.8388
    hold[software01]  hold[software01]      474.7376
    hold[software01]  hold[software02]       342.936
    hold[software02]  hold[software01]       342.936
    hold[software01]  hold[software03]      379.3136
    hold[software03]  hold[software01]      379.3136
    hold[software02]  hold[software02]        486.21
    hold[software02]  hold[software03]       435.546
    hold[software03]  hold[software02]       435.546
    hold[software03]  hold[software03]      597.8996
ENDATA
