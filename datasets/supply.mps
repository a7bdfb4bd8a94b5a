NAME          supply
ROWS
 N  objective
 G  order[store01,milk]
 G  order[store01,yogurt]
 G  order[store01,cheese]
 G  order[store02,milk]
 G  order[store02,yogurt]
 G  order[store02,cheese]
 G  order[store03,milk]
 G  order[store03,yogurt]
 G  order[store03,cheese]
 G  order[store04,milk]
 G  order[store04,yogurt]
 G  order[store04,cheese]
 G  order[store05,milk]
 G  order[store05,yogurt]
 G  order[store05,cheese]
 G  order[store06,milk]
 G  order[store06,yogurt]
 G  order[store06,cheese]
 G  order[store07,milk]
 G  order[store07,yogurt]
 G  order[store07,cheese]
 G  order[store08,milk]
 G  order[store08,yogurt]
 G  order[store08,cheese]
 G  order[store09,milk]
 G  order[store09,yogurt]
 G  order[store09,cheese]
 G  order[store10,milk]
 G  order[store10,yogurt]
 G  order[store10,cheese]
 G  order[store11,milk]
 G  order[store11,yogurt]
 G  order[store11,cheese]
 G  order[store12,milk]
 G  order[store12,yogurt]
 G  order[store12,cheese]
 E  balance[depot01,milk]
 E  balance[depot01,yogurt]
 E  balance[depot01,cheese]
 L  throughput[depot01]
 E  balance[depot02,milk]
 E  balance[depot02,yogurt]
 E  balance[depot02,cheese]
 L  throughput[depot02]
 E  balance[depot03,milk]
 E  balance[depot03,yogurt]
 E  balance[depot03,cheese]
 L  throughput[depot03]
 E  balance[depot04,milk]
 E  balance[depot04,yogurt]
 E  balance[depot04,cheese]
 L  throughput[depot04]
 L  hours[plant01]
 L  hours[plant02]
 L  hours[plant03]
COLUMNS
    ship[plant01,depot01,milk]  objective            33
    ship[plant01,depot01,milk]  balance[depot01,milk]             1
    ship[plant01,depot01,milk]  hours[plant01]           0.2
    ship[plant01,depot01,yogurt]  objective            35
    ship[plant01,depot01,yogurt]  balance[depot01,yogurt]             1
    ship[plant01,depot01,yogurt]  hours[plant01]           0.6
    ship[plant01,depot01,cheese]  objective            34
    ship[plant01,depot01,cheese]  balance[depot01,cheese]             1
    ship[plant01,depot01,cheese]  hours[plant01]           1.5
    ship[plant02,depot01,milk]  objective            46
    ship[plant02,depot01,milk]  balance[depot01,milk]             1
    ship[plant02,depot01,milk]  hours[plant02]           0.2
    ship[plant02,depot01,yogurt]  objective            38
    ship[plant02,depot01,yogurt]  balance[depot01,yogurt]             1
    ship[plant02,depot01,yogurt]  hours[plant02]           0.6
    ship[plant02,depot01,cheese]  objective            46
    ship[plant02,depot01,cheese]  balance[depot01,cheese]             1
    ship[plant02,depot01,cheese]  hours[plant02]           1.5
    ship[plant01,depot02,milk]  objective            36
    ship[plant01,depot02,milk]  balance[depot02,milk]             1
    ship[plant01,depot02,milk]  hours[plant01]           0.2
    ship[plant01,depot02,yogurt]  objective            29
    ship[plant01,depot02,yogurt]  balance[depot02,yogurt]             1
    ship[plant01,depot02,yogurt]  hours[plant01]           0.6
    ship[plant01,depot02,cheese]  objective            37
    ship[plant01,depot02,cheese]  balance[depot02,cheese]             1
    ship[plant01,depot02,cheese]  hours[plant01]           1.5
    ship[plant02,depot02,milk]  objective            40
    ship[plant02,depot02,milk]  balance[depot02,milk]             1
    ship[plant02,depot02,milk]  hours[plant02]           0.2
    ship[plant02,depot02,yogurt]  objective            40
    ship[plant02,depot02,yogurt]  balance[depot02,yogurt]             1
    ship[plant02,depot02,yogurt]  hours[plant02]           0.6
    ship[plant02,depot02,cheese]  objective            44
    ship[plant02,depot02,cheese]  balance[depot02,cheese]             1
    ship[plant02,depot02,cheese]  hours[plant02]           1.5
    ship[plant02,depot03,milk]  objective            32
    ship[plant02,depot03,milk]  balance[depot03,milk]             1
    ship[plant02,depot03,milk]  hours[plant02]           0.2
    ship[plant02,depot03,yogurt]  objective            30
    ship[plant02,depot03,yogurt]  balance[depot03,yogurt]             1
    ship[plant02,depot03,yogurt]  hours[plant02]           0.6
    ship[plant02,depot03,cheese]  objective            37
    ship[plant02,depot03,cheese]  balance[depot03,cheese]             1
    ship[plant02,depot03,cheese]  hours[plant02]           1.5
    ship[plant03,depot03,milk]  objective            34
    ship[plant03,depot03,milk]  balance[depot03,milk]             1
    ship[plant03,depot03,milk]  hours[plant03]           0.2
    ship[plant03,depot03,yogurt]  objective            53
    ship[plant03,depot03,yogurt]  balance[depot03,yogurt]             1
    ship[plant03,depot03,yogurt]  hours[plant03]           0.6
    ship[plant03,depot03,cheese]  objective            56
    ship[plant03,depot03,cheese]  balance[depot03,cheese]             1
    ship[plant03,depot03,cheese]  hours[plant03]           1.5
    ship[plant03,depot04,milk]  objective            33
    ship[plant03,depot04,milk]  balance[depot04,milk]             1
    ship[plant03,depot04,milk]  hours[plant03]           0.2
    ship[plant03,depot04,yogurt]  objective            27
    ship[plant03,depot04,yogurt]  balance[depot04,yogurt]             1
    ship[plant03,depot04,yogurt]  hours[plant03]           0.6
    ship[plant03,depot04,cheese]  objective            35
    ship[plant03,depot04,cheese]  balance[depot04,cheese]             1
    ship[plant03,depot04,cheese]  hours[plant03]           1.5
    ship[plant01,depot04,milk]  objective            53
    ship[plant01,depot04,milk]  balance[depot04,milk]             1
    ship[plant01,depot04,milk]  hours[plant01]           0.2
    ship[plant01,depot04,yogurt]  objective            56
    ship[plant01,depot04,yogurt]  balance[depot04,yogurt]             1
    ship[plant01,depot04,yogurt]  hours[plant01]           0.6
    ship[plant01,depot04,cheese]  objective            34
    ship[plant01,depot04,cheese]  balance[depot04,cheese]             1
    ship[plant01,depot04,cheese]  hours[plant01]           1.5
    ship[depot01,store01,milk]  objective            13
    ship[depot01,store01,milk]  order[store01,milk]             1
    ship[depot01,store01,milk]  balance[depot01,milk]            -1
    ship[depot01,store01,milk]  throughput[depot01]             1
    ship[depot01,store01,yogurt]  objective            12
    ship[depot01,store01,yogurt]  order[store01,yogurt]             1
    ship[depot01,store01,yogurt]  balance[depot01,yogurt]            -1
    ship[depot01,store01,yogurt]  throughput[depot01]             1
    ship[depot01,store01,cheese]  objective            15
    ship[depot01,store01,cheese]  order[store01,cheese]             1
    ship[depot01,store01,cheese]  balance[depot01,cheese]            -1
    ship[depot01,store01,cheese]  throughput[depot01]             1
    ship[depot02,store01,milk]  objective            24
    ship[depot02,store01,milk]  order[store01,milk]             1
    ship[depot02,store01,milk]  balance[depot02,milk]            -1
    ship[depot02,store01,milk]  throughput[depot02]             1
    ship[depot02,store01,yogurt]  objective            23
    ship[depot02,store01,yogurt]  order[store01,yogurt]             1
    ship[depot02,store01,yogurt]  balance[depot02,yogurt]            -1
    ship[depot02,store01,yogurt]  throughput[depot02]             1
    ship[depot02,store01,cheese]  objective            17
    ship[depot02,store01,cheese]  order[store01,cheese]             1
    ship[depot02,store01,cheese]  balance[depot02,cheese]            -1
    ship[depot02,store01,cheese]  throughput[depot02]             1
    ship[depot01,store02,milk]  objective            10
    ship[depot01,store02,milk]  order[store02,milk]             1
    ship[depot01,store02,milk]  balance[depot01,milk]            -1
    ship[depot01,store02,milk]  throughput[depot01]             1
    ship[depot01,store02,yogurt]  objective            12
    ship[depot01,store02,yogurt]  order[store02,yogurt]             1
    ship[depot01,store02,yogurt]  balance[depot01,yogurt]            -1
    ship[depot01,store02,yogurt]  throughput[depot01]             1
    ship[depot01,store02,cheese]  objective            11
    ship[depot01,store02,cheese]  order[store02,cheese]             1
    ship[depot01,store02,cheese]  balance[depot01,cheese]            -1
    ship[depot01,store02,cheese]  throughput[depot01]             1
    ship[depot02,store02,milk]  objective            27
    ship[depot02,store02,milk]  order[store02,milk]             1
    ship[depot02,store02,milk]  balance[depot02,milk]            -1
    ship[depot02,store02,milk]  throughput[depot02]             1
    ship[depot02,store02,yogurt]  objective            24
    ship[depot02,store02,yogurt]  order[store02,yogurt]             1
    ship[depot02,store02,yogurt]  balance[depot02,yogurt]            -1
    ship[depot02,store02,yogurt]  throughput[depot02]             1
    ship[depot02,store02,cheese]  objective            25
    ship[depot02,store02,cheese]  order[store02,cheese]             1
    ship[depot02,store02,cheese]  balance[depot02,cheese]            -1
    ship[depot02,store02,cheese]  throughput[depot02]             1
    ship[depot01,store03,milk]  objective             9
    ship[depot01,store03,milk]  order[store03,milk]             1
    ship[depot01,store03,milk]  balance[depot01,milk]            -1
    ship[depot01,store03,milk]  throughput[depot01]             1
    ship[depot01,store03,yogurt]  objective            11
    ship[depot01,store03,yogurt]  order[store03,yogurt]             1
    ship[depot01,store03,yogurt]  balance[depot01,yogurt]            -1
    ship[depot01,store03,yogurt]  throughput[depot01]             1
    ship[depot01,store03,cheese]  objective            11
    ship[depot01,store03,cheese]  order[store03,cheese]             1
    ship[depot01,store03,cheese]  balance[depot01,cheese]            -1
    ship[depot01,store03,cheese]  throughput[depot01]             1
    ship[depot02,store03,milk]  objective            27
    ship[depot02,store03,milk]  order[store03,milk]             1
    ship[depot02,store03,milk]  balance[depot02,milk]            -1
    ship[depot02,store03,milk]  throughput[depot02]             1
    ship[depot02,store03,yogurt]  objective            22
    ship[depot02,store03,yogurt]  order[store03,yogurt]             1
    ship[depot02,store03,yogurt]  balance[depot02,yogurt]            -1
    ship[depot02,store03,yogurt]  throughput[depot02]             1
    ship[depot02,store03,cheese]  objective            24
    ship[depot02,store03,cheese]  order[store03,cheese]             1
    ship[depot02,store03,cheese]  balance[depot02,cheese]            -1
    ship[depot02,store03,cheese]  throughput[depot02]             1
    ship[depot02,store04,milk]  objective            10
    ship[depot02,store04,milk]  order[store04,milk]             1
    ship[depot02,store04,milk]  balance[depot02,milk]            -1
    ship[depot02,store04,milk]  throughput[depot02]             1
    ship[depot02,store04,yogurt]  objective            11
    ship[depot02,store04,yogurt]  order[store04,yogurt]             1
    ship[depot02,store04,yogurt]  balance[depot02,yogurt]            -1
    ship[depot02,store04,yogurt]  throughput[depot02]             1
    ship[depot02,store04,cheese]  objective            14
    ship[depot02,store04,cheese]  order[store04,cheese]             1
    ship[depot02,store04,cheese]  balance[depot02,cheese]            -1
    ship[depot02,store04,cheese]  throughput[depot02]             1
    ship[depot03,store04,milk]  objective            25
    ship[depot03,store04,milk]  order[store04,milk]             1
    ship[depot03,store04,milk]  balance[depot03,milk]            -1
    ship[depot03,store04,milk]  throughput[depot03]             1
    ship[depot03,store04,yogurt]  objective            20
    ship[depot03,store04,yogurt]  order[store04,yogurt]             1
    ship[depot03,store04,yogurt]  balance[depot03,yogurt]            -1
    ship[depot03,store04,yogurt]  throughput[depot03]             1
    ship[depot03,store04,cheese]  objective            22
    ship[depot03,store04,cheese]  order[store04,cheese]             1
    ship[depot03,store04,cheese]  balance[depot03,cheese]            -1
    ship[depot03,store04,cheese]  throughput[depot03]             1
    ship[depot02,store05,milk]  objective            10
    ship[depot02,store05,milk]  order[store05,milk]             1
    ship[depot02,store05,milk]  balance[depot02,milk]            -1
    ship[depot02,store05,milk]  throughput[depot02]             1
    ship[depot02,store05,yogurt]  objective            10
    ship[depot02,store05,yogurt]  order[store05,yogurt]             1
    ship[depot02,store05,yogurt]  balance[depot02,yogurt]            -1
    ship[depot02,store05,yogurt]  throughput[depot02]             1
    ship[depot02,store05,cheese]  objective            11
    ship[depot02,store05,cheese]  order[store05,cheese]             1
    ship[depot02,store05,cheese]  balance[depot02,cheese]            -1
    ship[depot02,store05,cheese]  throughput[depot02]             1
    ship[depot03,store05,milk]  objective            24
    ship[depot03,store05,milk]  order[store05,milk]             1
    ship[depot03,store05,milk]  balance[depot03,milk]            -1
    ship[depot03,store05,milk]  throughput[depot03]             1
    ship[depot03,store05,yogurt]  objective            23
    ship[depot03,store05,yogurt]  order[store05,yogurt]             1
    ship[depot03,store05,yogurt]  balance[depot03,yogurt]            -1
    ship[depot03,store05,yogurt]  throughput[depot03]             1
    ship[depot03,store05,cheese]  objective            22
    ship[depot03,store05,cheese]  order[store05,cheese]             1
    ship[depot03,store05,cheese]  balance[depot03,cheese]            -1
    ship[depot03,store05,cheese]  throughput[depot03]             1
    ship[depot02,store06,milk]  objective            10
    ship[depot02,store06,milk]  order[store06,milk]             1
    ship[depot02,store06,milk]  balance[depot02,milk]            -1
    ship[depot02,store06,milk]  throughput[depot02]             1
    ship[depot02,store06,yogurt]  objective            14
    ship[depot02,store06,yogurt]  order[store06,yogurt]             1
    ship[depot02,store06,yogurt]  balance[depot02,yogurt]            -1
    ship[depot02,store06,yogurt]  throughput[depot02]             1
    ship[depot02,store06,cheese]  objective            14
    ship[depot02,store06,cheese]  order[store06,cheese]             1
    ship[depot02,store06,cheese]  balance[depot02,cheese]            -1
    ship[depot02,store06,cheese]  throughput[depot02]             1
    ship[depot03,store06,milk]  objective            25
    ship[depot03,store06,milk]  order[store06,milk]             1
    ship[depot03,store06,milk]  balance[depot03,milk]            -1
    ship[depot03,store06,milk]  throughput[depot03]             1
    ship[depot03,store06,yogurt]  objective            26
    ship[depot03,store06,yogurt]  order[store06,yogurt]             1
    ship[depot03,store06,yogurt]  balance[depot03,yogurt]            -1
    ship[depot03,store06,yogurt]  throughput[depot03]             1
    ship[depot03,store06,cheese]  objective            24
    ship[depot03,store06,cheese]  order[store06,cheese]             1
    ship[depot03,store06,cheese]  balance[depot03,cheese]            -1
    ship[depot03,store06,cheese]  throughput[depot03]             1
    ship[depot03,store07,milk]  objective            13
    ship[depot03,store07,milk]  order[store07,milk]             1
    ship[depot03,store07,milk]  balance[depot03,milk]            -1
    ship[depot03,store07,milk]  throughput[depot03]             1
    ship[depot03,store07,yogurt]  objective            10
    ship[depot03,store07,yogurt]  order[store07,yogurt]             1
    ship[depot03,store07,yogurt]  balance[depot03,yogurt]            -1
    ship[depot03,store07,yogurt]  throughput[depot03]             1
    ship[depot03,store07,cheese]  objective            14
    ship[depot03,store07,cheese]  order[store07,cheese]             1
    ship[depot03,store07,cheese]  balance[depot03,cheese]            -1
    ship[depot03,store07,cheese]  throughput[depot03]             1
    ship[depot04,store07,milk]  objective            26
    ship[depot04,store07,milk]  order[store07,milk]             1
    ship[depot04,store07,milk]  balance[depot04,milk]            -1
    ship[depot04,store07,milk]  throughput[depot04]             1
    ship[depot04,store07,yogurt]  objective            17
    ship[depot04,store07,yogurt]  order[store07,yogurt]             1
    ship[depot04,store07,yogurt]  balance[depot04,yogurt]            -1
    ship[depot04,store07,yogurt]  throughput[depot04]             1
    ship[depot04,store07,cheese]  objective            26
    ship[depot04,store07,cheese]  order[store07,cheese]             1
    ship[depot04,store07,cheese]  balance[depot04,cheese]            -1
    ship[depot04,store07,cheese]  throughput[depot04]             1
    ship[depot03,store08,milk]  objective            10
    ship[depot03,store08,milk]  order[store08,milk]             1
    ship[depot03,store08,milk]  balance[depot03,milk]            -1
    ship[depot03,store08,milk]  throughput[depot03]             1
    ship[depot03,store08,yogurt]  objective            13
    ship[depot03,store08,yogurt]  order[store08,yogurt]             1
    ship[depot03,store08,yogurt]  balance[depot03,yogurt]            -1
    ship[depot03,store08,yogurt]  throughput[depot03]             1
    ship[depot03,store08,cheese]  objective            14
    ship[depot03,store08,cheese]  order[store08,cheese]             1
    ship[depot03,store08,cheese]  balance[depot03,cheese]            -1
    ship[depot03,store08,cheese]  throughput[depot03]             1
    ship[depot04,store08,milk]  objective            19
    ship[depot04,store08,milk]  order[store08,milk]             1
    ship[depot04,store08,milk]  balance[depot04,milk]            -1
    ship[depot04,store08,milk]  throughput[depot04]             1
    ship[depot04,store08,yogurt]  objective            27
    ship[depot04,store08,yogurt]  order[store08,yogurt]             1
    ship[depot04,store08,yogurt]  balance[depot04,yogurt]            -1
    ship[depot04,store08,yogurt]  throughput[depot04]             1
    ship[depot04,store08,cheese]  objective            22
    ship[depot04,store08,cheese]  order[store08,cheese]             1
    ship[depot04,store08,cheese]  balance[depot04,cheese]            -1
    ship[depot04,store08,cheese]  throughput[depot04]             1
    ship[depot03,store09,milk]  objective            13
    ship[depot03,store09,milk]  order[store09,milk]             1
    ship[depot03,store09,milk]  balance[depot03,milk]            -1
    ship[depot03,store09,milk]  throughput[depot03]             1
    ship[depot03,store09,yogurt]  objective            13
    ship[depot03,store09,yogurt]  order[store09,yogurt]             1
    ship[depot03,store09,yogurt]  balance[depot03,yogurt]            -1
    ship[depot03,store09,yogurt]  throughput[depot03]             1
    ship[depot03,store09,cheese]  objective            14
    ship[depot03,store09,cheese]  order[store09,cheese]             1
    ship[depot03,store09,cheese]  balance[depot03,cheese]            -1
    ship[depot03,store09,cheese]  throughput[depot03]             1
    ship[depot04,store09,milk]  objective            18
    ship[depot04,store09,milk]  order[store09,milk]             1
    ship[depot04,store09,milk]  balance[depot04,milk]            -1
    ship[depot04,store09,milk]  throughput[depot04]             1
    ship[depot04,store09,yogurt]  objective            25
    ship[depot04,store09,yogurt]  order[store09,yogurt]             1
    ship[depot04,store09,yogurt]  balance[depot04,yogurt]            -1
    ship[depot04,store09,yogurt]  throughput[depot04]             1
    ship[depot04,store09,cheese]  objective            24
    ship[depot04,store09,cheese]  order[store09,cheese]             1
    ship[depot04,store09,cheese]  balance[depot04,cheese]            -1
    ship[depot04,store09,cheese]  throughput[depot04]             1
    ship[depot04,store10,milk]  objective            10
    ship[depot04,store10,milk]  order[store10,milk]             1
    ship[depot04,store10,milk]  balance[depot04,milk]            -1
    ship[depot04,store10,milk]  throughput[depot04]             1
    ship[depot04,store10,yogurt]  objective            14
    ship[depot04,store10,yogurt]  order[store10,yogurt]             1
    ship[depot04,store10,yogurt]  balance[depot04,yogurt]            -1
    ship[depot04,store10,yogurt]  throughput[depot04]             1
    ship[depot04,store10,cheese]  objective            10
    ship[depot04,store10,cheese]  order[store10,cheese]             1
    ship[depot04,store10,cheese]  balance[depot04,cheese]            -1
    ship[depot04,store10,cheese]  throughput[depot04]             1
    ship[depot01,store10,milk]  objective            22
    ship[depot01,store10,milk]  order[store10,milk]             1
    ship[depot01,store10,milk]  balance[depot01,milk]            -1
    ship[depot01,store10,milk]  throughput[depot01]             1
    ship[depot01,store10,yogurt]  objective            22
    ship[depot01,store10,yogurt]  order[store10,yogurt]             1
    ship[depot01,store10,yogurt]  balance[depot01,yogurt]            -1
    ship[depot01,store10,yogurt]  throughput[depot01]             1
    ship[depot01,store10,cheese]  objective            20
    ship[depot01,store10,cheese]  order[store10,cheese]             1
    ship[depot01,store10,cheese]  balance[depot01,cheese]            -1
    ship[depot01,store10,cheese]  throughput[depot01]             1
    ship[depot04,store11,milk]  objective            13
    ship[depot04,store11,milk]  order[store11,milk]             1
    ship[depot04,store11,milk]  balance[depot04,milk]            -1
    ship[depot04,store11,milk]  throughput[depot04]             1
    ship[depot04,store11,yogurt]  objective            12
    ship[depot04,store11,yogurt]  order[store11,yogurt]             1
    ship[depot04,store11,yogurt]  balance[depot04,yogurt]            -1
    ship[depot04,store11,yogurt]  throughput[depot04]             1
    ship[depot04,store11,cheese]  objective            14
    ship[depot04,store11,cheese]  order[store11,cheese]             1
    ship[depot04,store11,cheese]  balance[depot04,cheese]            -1
    ship[depot04,store11,cheese]  throughput[depot04]             1
    ship[depot01,store11,milk]  objective            25
    ship[depot01,store11,milk]  order[store11,milk]             1
    ship[depot01,store11,milk]  balance[depot01,milk]            -1
    ship[depot01,store11,milk]  throughput[depot01]             1
    ship[depot01,store11,yogurt]  objective            25
    ship[depot01,store11,yogurt]  order[store11,yogurt]             1
    ship[depot01,store11,yogurt]  balance[depot01,yogurt]            -1
    ship[depot01,store11,yogurt]  throughput[depot01]             1
    ship[depot01,store11,cheese]  objective            25
    ship[depot01,store11,cheese]  order[store11,cheese]             1
    ship[depot01,store11,cheese]  balance[depot01,cheese]            -1
    ship[depot01,store11,cheese]  throughput[depot01]             1
    ship[depot04,store12,milk]  objective            15
    ship[depot04,store12,milk]  order[store12,milk]             1
    ship[depot04,store12,milk]  balance[depot04,milk]            -1
    ship[depot04,store12,milk]  throughput[depot04]             1
    ship[depot04,store12,yogurt]  objective            11
    ship[depot04,store12,yogurt]  order[store12,yogurt]             1
    ship[depot04,store12,yogurt]  balance[depot04,yogurt]            -1
    ship[depot04,store12,yogurt]  throughput[depot04]             1
    ship[depot04,store12,cheese]  objective            12
    ship[depot04,store12,cheese]  order[store12,cheese]             1
    ship[depot04,store12,cheese]  balance[depot04,cheese]            -1
    ship[depot04,store12,cheese]  throughput[depot04]             1
    ship[depot01,store12,milk]  objective            24
    ship[depot01,store12,milk]  order[store12,milk]             1
    ship[depot01,store12,milk]  balance[depot01,milk]            -1
    ship[depot01,store12,milk]  throughput[depot01]             1
    ship[depot01,store12,yogurt]  objective            20
    ship[depot01,store12,yogurt]  order[store12,yogurt]             1
    ship[depot01,store12,yogurt]  balance[depot01,yogurt]            -1
    ship[depot01,store12,yogurt]  throughput[depot01]             1
    ship[depot01,store12,cheese]  objective            20
    ship[depot01,store12,cheese]  order[store12,cheese]             1
    ship[depot01,store12,cheese]  balance[depot01,cheese]            -1
    ship[depot01,store12,cheese]  throughput[depot01]             1
RHS
    RHS       order[store01,milk]            48
    RHS       order[store01,yogurt]            13
    RHS       order[store01,cheese]             6
    RHS       order[store02,milk]            30
    RHS       order[store02,yogurt]            16
    RHS       order[store02,cheese]             9
    RHS       order[store03,milk]            43
    RHS       order[store03,yogurt]            19
    RHS       order[store03,cheese]             7
    RHS       order[store04,milk]            50
    RHS       order[store04,yogurt]            11
    RHS       order[store04,cheese]            10
    RHS       order[store05,milk]            44
    RHS       order[store05,yogurt]            11
    RHS       order[store05,cheese]             6
    RHS       order[store06,milk]            31
    RHS       order[store06,yogurt]            16
    RHS       order[store06,cheese]            10
    RHS       order[store07,milk]            40
    RHS       order[store07,yogurt]            12
    RHS       order[store07,cheese]             9
    RHS       order[store08,milk]            42
    RHS       order[store08,yogurt]            13
    RHS       order[store08,cheese]             9
    RHS       order[store09,milk]            28
    RHS       order[store09,yogurt]            14
    RHS       order[store09,cheese]            10
    RHS       order[store10,milk]            29
    RHS       order[store10,yogurt]            13
    RHS       order[store10,cheese]             9
    RHS       order[store11,milk]            51
    RHS       order[store11,yogurt]            19
    RHS       order[store11,cheese]             7
    RHS       order[store12,milk]            41
    RHS       order[store12,yogurt]            13
    RHS       order[store12,cheese]             8
    RHS       throughput[depot01]           201
    RHS       throughput[depot02]           182
    RHS       throughput[depot03]           191
    RHS       throughput[depot04]           200
    RHS       hours[plant01]           112
    RHS       hours[plant02]           110
    RHS       hours[plant03]           105
BOUNDS
ENDATA
