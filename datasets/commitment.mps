NAME          commitment
ROWS
 N  objective
 G  least[coal,h00]
 L  full[coal,h00]
 G  switch[coal,h00]
 L  rest[coal,h00]
 G  least[coal,h03]
 L  full[coal,h03]
 G  switch[coal,h03]
 L  rest[coal,h03]
 G  least[coal,h06]
 L  full[coal,h06]
 G  switch[coal,h06]
 L  rest[coal,h06]
 G  least[coal,h09]
 L  full[coal,h09]
 G  switch[coal,h09]
 L  rest[coal,h09]
 G  least[coal,h12]
 L  full[coal,h12]
 G  switch[coal,h12]
 L  rest[coal,h12]
 G  least[coal,h15]
 L  full[coal,h15]
 G  switch[coal,h15]
 L  rest[coal,h15]
 G  least[coal,h18]
 L  full[coal,h18]
 G  switch[coal,h18]
 L  rest[coal,h18]
 G  least[coal,h21]
 L  full[coal,h21]
 G  switch[coal,h21]
 L  rest[coal,h21]
 G  least[gas,h00]
 L  full[gas,h00]
 G  switch[gas,h00]
 L  rest[gas,h00]
 G  least[gas,h03]
 L  full[gas,h03]
 G  switch[gas,h03]
 L  rest[gas,h03]
 G  least[gas,h06]
 L  full[gas,h06]
 G  switch[gas,h06]
 L  rest[gas,h06]
 G  least[gas,h09]
 L  full[gas,h09]
 G  switch[gas,h09]
 L  rest[gas,h09]
 G  least[gas,h12]
 L  full[gas,h12]
 G  switch[gas,h12]
 L  rest[gas,h12]
 G  least[gas,h15]
 L  full[gas,h15]
 G  switch[gas,h15]
 L  rest[gas,h15]
 G  least[gas,h18]
 L  full[gas,h18]
 G  switch[gas,h18]
 L  rest[gas,h18]
 G  least[gas,h21]
 L  full[gas,h21]
 G  switch[gas,h21]
 L  rest[gas,h21]
 G  least[peaker,h00]
 L  full[peaker,h00]
 G  switch[peaker,h00]
 L  rest[peaker,h00]
 G  least[peaker,h03]
 L  full[peaker,h03]
 G  switch[peaker,h03]
 L  rest[peaker,h03]
 G  least[peaker,h06]
 L  full[peaker,h06]
 G  switch[peaker,h06]
 L  rest[peaker,h06]
 G  least[peaker,h09]
 L  full[peaker,h09]
 G  switch[peaker,h09]
 L  rest[peaker,h09]
 G  least[peaker,h12]
 L  full[peaker,h12]
 G  switch[peaker,h12]
 L  rest[peaker,h12]
 G  least[peaker,h15]
 L  full[peaker,h15]
 G  switch[peaker,h15]
 L  rest[peaker,h15]
 G  least[peaker,h18]
 L  full[peaker,h18]
 G  switch[peaker,h18]
 L  rest[peaker,h18]
 G  least[peaker,h21]
 L  full[peaker,h21]
 G  switch[peaker,h21]
 L  rest[peaker,h21]
 E  demand[h00]
 E  demand[h03]
 E  demand[h06]
 E  demand[h09]
 E  demand[h12]
 E  demand[h15]
 E  demand[h18]
 E  demand[h21]
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    on[coal,h00]  least[coal,h00]          -180
    on[coal,h00]  full[coal,h00]          -400
    on[coal,h00]  switch[coal,h00]            -1
    on[coal,h00]  switch[coal,h03]             1
    on[coal,h00]  rest[coal,h09]             1
    MARKER    'MARKER'                 'INTEND'
    start[coal,h00]  objective          9000
    start[coal,h00]  switch[coal,h00]             1
    start[coal,h00]  rest[coal,h00]             1
    start[coal,h00]  rest[coal,h03]             1
    start[coal,h00]  rest[coal,h06]             1
    output[coal,h00]  objective            90
    output[coal,h00]  least[coal,h00]             1
    output[coal,h00]  full[coal,h00]             1
    output[coal,h00]  demand[h00]             1
    MARKER    'MARKER'                 'INTORG'
    on[coal,h03]  least[coal,h03]          -180
    on[coal,h03]  full[coal,h03]          -400
    on[coal,h03]  switch[coal,h03]            -1
    on[coal,h03]  switch[coal,h06]             1
    on[coal,h03]  rest[coal,h12]             1
    MARKER    'MARKER'                 'INTEND'
    start[coal,h03]  objective          9000
    start[coal,h03]  switch[coal,h03]             1
    start[coal,h03]  rest[coal,h03]             1
    start[coal,h03]  rest[coal,h06]             1
    start[coal,h03]  rest[coal,h09]             1
    output[coal,h03]  objective            90
    output[coal,h03]  least[coal,h03]             1
    output[coal,h03]  full[coal,h03]             1
    output[coal,h03]  demand[h03]             1
    MARKER    'MARKER'                 'INTORG'
    on[coal,h06]  least[coal,h06]          -180
    on[coal,h06]  full[coal,h06]          -400
    on[coal,h06]  switch[coal,h06]            -1
    on[coal,h06]  switch[coal,h09]             1
    on[coal,h06]  rest[coal,h15]             1
    MARKER    'MARKER'                 'INTEND'
    start[coal,h06]  objective          9000
    start[coal,h06]  switch[coal,h06]             1
    start[coal,h06]  rest[coal,h06]             1
    start[coal,h06]  rest[coal,h09]             1
    start[coal,h06]  rest[coal,h12]             1
    output[coal,h06]  objective            90
    output[coal,h06]  least[coal,h06]             1
    output[coal,h06]  full[coal,h06]             1
    output[coal,h06]  demand[h06]             1
    MARKER    'MARKER'                 'INTORG'
    on[coal,h09]  least[coal,h09]          -180
    on[coal,h09]  full[coal,h09]          -400
    on[coal,h09]  switch[coal,h09]            -1
    on[coal,h09]  switch[coal,h12]             1
    on[coal,h09]  rest[coal,h18]             1
    MARKER    'MARKER'                 'INTEND'
    start[coal,h09]  objective          9000
    start[coal,h09]  switch[coal,h09]             1
    start[coal,h09]  rest[coal,h09]             1
    start[coal,h09]  rest[coal,h12]             1
    start[coal,h09]  rest[coal,h15]             1
    output[coal,h09]  objective            90
    output[coal,h09]  least[coal,h09]             1
    output[coal,h09]  full[coal,h09]             1
    output[coal,h09]  demand[h09]             1
    MARKER    'MARKER'                 'INTORG'
    on[coal,h12]  least[coal,h12]          -180
    on[coal,h12]  full[coal,h12]          -400
    on[coal,h12]  switch[coal,h12]            -1
    on[coal,h12]  switch[coal,h15]             1
    on[coal,h12]  rest[coal,h21]             1
    MARKER    'MARKER'                 'INTEND'
    start[coal,h12]  objective          9000
    start[coal,h12]  switch[coal,h12]             1
    start[coal,h12]  rest[coal,h12]             1
    start[coal,h12]  rest[coal,h15]             1
    start[coal,h12]  rest[coal,h18]             1
    output[coal,h12]  objective            90
    output[coal,h12]  least[coal,h12]             1
    output[coal,h12]  full[coal,h12]             1
    output[coal,h12]  demand[h12]             1
    MARKER    'MARKER'                 'INTORG'
    on[coal,h15]  least[coal,h15]          -180
    on[coal,h15]  full[coal,h15]          -400
    on[coal,h15]  switch[coal,h15]            -1
    on[coal,h15]  switch[coal,h18]             1
    MARKER    'MARKER'                 'INTEND'
    start[coal,h15]  objective          9000
    start[coal,h15]  switch[coal,h15]             1
    start[coal,h15]  rest[coal,h15]             1
    start[coal,h15]  rest[coal,h18]             1
    start[coal,h15]  rest[coal,h21]             1
    output[coal,h15]  objective            90
    output[coal,h15]  least[coal,h15]             1
    output[coal,h15]  full[coal,h15]             1
    output[coal,h15]  demand[h15]             1
    MARKER    'MARKER'                 'INTORG'
    on[coal,h18]  least[coal,h18]          -180
    on[coal,h18]  full[coal,h18]          -400
    on[coal,h18]  switch[coal,h18]            -1
    on[coal,h18]  switch[coal,h21]             1
    MARKER    'MARKER'                 'INTEND'
    start[coal,h18]  objective          9000
    start[coal,h18]  switch[coal,h18]             1
    start[coal,h18]  rest[coal,h18]             1
    start[coal,h18]  rest[coal,h21]             1
    output[coal,h18]  objective            90
    output[coal,h18]  least[coal,h18]             1
    output[coal,h18]  full[coal,h18]             1
    output[coal,h18]  demand[h18]             1
    MARKER    'MARKER'                 'INTORG'
    on[coal,h21]  least[coal,h21]          -180
    on[coal,h21]  full[coal,h21]          -400
    on[coal,h21]  switch[coal,h21]            -1
    MARKER    'MARKER'                 'INTEND'
    start[coal,h21]  objective          9000
    start[coal,h21]  switch[coal,h21]             1
    start[coal,h21]  rest[coal,h21]             1
    output[coal,h21]  objective            90
    output[coal,h21]  least[coal,h21]             1
    output[coal,h21]  full[coal,h21]             1
    output[coal,h21]  demand[h21]             1
    MARKER    'MARKER'                 'INTORG'
    on[gas,h00]  least[gas,h00]           -60
    on[gas,h00]  full[gas,h00]          -200
    on[gas,h00]  switch[gas,h00]            -1
    on[gas,h00]  switch[gas,h03]             1
    on[gas,h00]  rest[gas,h06]             1
    MARKER    'MARKER'                 'INTEND'
    start[gas,h00]  objective          2500
    start[gas,h00]  switch[gas,h00]             1
    start[gas,h00]  rest[gas,h00]             1
    start[gas,h00]  rest[gas,h03]             1
    output[gas,h00]  objective           195
    output[gas,h00]  least[gas,h00]             1
    output[gas,h00]  full[gas,h00]             1
    output[gas,h00]  demand[h00]             1
    MARKER    'MARKER'                 'INTORG'
    on[gas,h03]  least[gas,h03]           -60
    on[gas,h03]  full[gas,h03]          -200
    on[gas,h03]  switch[gas,h03]            -1
    on[gas,h03]  switch[gas,h06]             1
    on[gas,h03]  rest[gas,h09]             1
    MARKER    'MARKER'                 'INTEND'
    start[gas,h03]  objective          2500
    start[gas,h03]  switch[gas,h03]             1
    start[gas,h03]  rest[gas,h03]             1
    start[gas,h03]  rest[gas,h06]             1
    output[gas,h03]  objective           195
    output[gas,h03]  least[gas,h03]             1
    output[gas,h03]  full[gas,h03]             1
    output[gas,h03]  demand[h03]             1
    MARKER    'MARKER'                 'INTORG'
    on[gas,h06]  least[gas,h06]           -60
    on[gas,h06]  full[gas,h06]          -200
    on[gas,h06]  switch[gas,h06]            -1
    on[gas,h06]  switch[gas,h09]             1
    on[gas,h06]  rest[gas,h12]             1
    MARKER    'MARKER'                 'INTEND'
    start[gas,h06]  objective          2500
    start[gas,h06]  switch[gas,h06]             1
    start[gas,h06]  rest[gas,h06]             1
    start[gas,h06]  rest[gas,h09]             1
    output[gas,h06]  objective           195
    output[gas,h06]  least[gas,h06]             1
    output[gas,h06]  full[gas,h06]             1
    output[gas,h06]  demand[h06]             1
    MARKER    'MARKER'                 'INTORG'
    on[gas,h09]  least[gas,h09]           -60
    on[gas,h09]  full[gas,h09]          -200
    on[gas,h09]  switch[gas,h09]            -1
    on[gas,h09]  switch[gas,h12]             1
    on[gas,h09]  rest[gas,h15]             1
    MARKER    'MARKER'                 'INTEND'
    start[gas,h09]  objective          2500
    start[gas,h09]  switch[gas,h09]             1
    start[gas,h09]  rest[gas,h09]             1
    start[gas,h09]  rest[gas,h12]             1
    output[gas,h09]  objective           195
    output[gas,h09]  least[gas,h09]             1
    output[gas,h09]  full[gas,h09]             1
    output[gas,h09]  demand[h09]             1
    MARKER    'MARKER'                 'INTORG'
    on[gas,h12]  least[gas,h12]           -60
    on[gas,h12]  full[gas,h12]          -200
    on[gas,h12]  switch[gas,h12]            -1
    on[gas,h12]  switch[gas,h15]             1
    on[gas,h12]  rest[gas,h18]             1
    MARKER    'MARKER'                 'INTEND'
    start[gas,h12]  objective          2500
    start[gas,h12]  switch[gas,h12]             1
    start[gas,h12]  rest[gas,h12]             1
    start[gas,h12]  rest[gas,h15]             1
    output[gas,h12]  objective           195
    output[gas,h12]  least[gas,h12]             1
    output[gas,h12]  full[gas,h12]             1
    output[gas,h12]  demand[h12]             1
    MARKER    'MARKER'                 'INTORG'
    on[gas,h15]  least[gas,h15]           -60
    on[gas,h15]  full[gas,h15]          -200
    on[gas,h15]  switch[gas,h15]            -1
    on[gas,h15]  switch[gas,h18]             1
    on[gas,h15]  rest[gas,h21]             1
    MARKER    'MARKER'                 'INTEND'
    start[gas,h15]  objective          2500
    start[gas,h15]  switch[gas,h15]             1
    start[gas,h15]  rest[gas,h15]             1
    start[gas,h15]  rest[gas,h18]             1
    output[gas,h15]  objective           195
    output[gas,h15]  least[gas,h15]             1
    output[gas,h15]  full[gas,h15]             1
    output[gas,h15]  demand[h15]             1
    MARKER    'MARKER'                 'INTORG'
    on[gas,h18]  least[gas,h18]           -60
    on[gas,h18]  full[gas,h18]          -200
    on[gas,h18]  switch[gas,h18]            -1
    on[gas,h18]  switch[gas,h21]             1
    MARKER    'MARKER'                 'INTEND'
    start[gas,h18]  objective          2500
    start[gas,h18]  switch[gas,h18]             1
    start[gas,h18]  rest[gas,h18]             1
    start[gas,h18]  rest[gas,h21]             1
    output[gas,h18]  objective           195
    output[gas,h18]  least[gas,h18]             1
    output[gas,h18]  full[gas,h18]             1
    output[gas,h18]  demand[h18]             1
    MARKER    'MARKER'                 'INTORG'
    on[gas,h21]  least[gas,h21]           -60
    on[gas,h21]  full[gas,h21]          -200
    on[gas,h21]  switch[gas,h21]            -1
    MARKER    'MARKER'                 'INTEND'
    start[gas,h21]  objective          2500
    start[gas,h21]  switch[gas,h21]             1
    start[gas,h21]  rest[gas,h21]             1
    output[gas,h21]  objective           195
    output[gas,h21]  least[gas,h21]             1
    output[gas,h21]  full[gas,h21]             1
    output[gas,h21]  demand[h21]             1
    MARKER    'MARKER'                 'INTORG'
    on[peaker,h00]  least[peaker,h00]           -20
    on[peaker,h00]  full[peaker,h00]           -80
    on[peaker,h00]  switch[peaker,h00]            -1
    on[peaker,h00]  switch[peaker,h03]             1
    on[peaker,h00]  rest[peaker,h03]             1
    MARKER    'MARKER'                 'INTEND'
    start[peaker,h00]  objective           300
    start[peaker,h00]  switch[peaker,h00]             1
    start[peaker,h00]  rest[peaker,h00]             1
    output[peaker,h00]  objective           420
    output[peaker,h00]  least[peaker,h00]             1
    output[peaker,h00]  full[peaker,h00]             1
    output[peaker,h00]  demand[h00]             1
    MARKER    'MARKER'                 'INTORG'
    on[peaker,h03]  least[peaker,h03]           -20
    on[peaker,h03]  full[peaker,h03]           -80
    on[peaker,h03]  switch[peaker,h03]            -1
    on[peaker,h03]  switch[peaker,h06]             1
    on[peaker,h03]  rest[peaker,h06]             1
    MARKER    'MARKER'                 'INTEND'
    start[peaker,h03]  objective           300
    start[peaker,h03]  switch[peaker,h03]             1
    start[peaker,h03]  rest[peaker,h03]             1
    output[peaker,h03]  objective           420
    output[peaker,h03]  least[peaker,h03]             1
    output[peaker,h03]  full[peaker,h03]             1
    output[peaker,h03]  demand[h03]             1
    MARKER    'MARKER'                 'INTORG'
    on[peaker,h06]  least[peaker,h06]           -20
    on[peaker,h06]  full[peaker,h06]           -80
    on[peaker,h06]  switch[peaker,h06]            -1
    on[peaker,h06]  switch[peaker,h09]             1
    on[peaker,h06]  rest[peaker,h09]             1
    MARKER    'MARKER'                 'INTEND'
    start[peaker,h06]  objective           300
    start[peaker,h06]  switch[peaker,h06]             1
    start[peaker,h06]  rest[peaker,h06]             1
    output[peaker,h06]  objective           420
    output[peaker,h06]  least[peaker,h06]             1
    output[peaker,h06]  full[peaker,h06]             1
    output[peaker,h06]  demand[h06]             1
    MARKER    'MARKER'                 'INTORG'
    on[peaker,h09]  least[peaker,h09]           -20
    on[peaker,h09]  full[peaker,h09]           -80
    on[peaker,h09]  switch[peaker,h09]            -1
    on[peaker,h09]  switch[peaker,h12]             1
    on[peaker,h09]  rest[peaker,h12]             1
    MARKER    'MARKER'                 'INTEND'
    start[peaker,h09]  objective           300
    start[peaker,h09]  switch[peaker,h09]             1
    start[peaker,h09]  rest[peaker,h09]             1
    output[peaker,h09]  objective           420
    output[peaker,h09]  least[peaker,h09]             1
    output[peaker,h09]  full[peaker,h09]             1
    output[peaker,h09]  demand[h09]             1
    MARKER    'MARKER'                 'INTORG'
    on[peaker,h12]  least[peaker,h12]           -20
    on[peaker,h12]  full[peaker,h12]           -80
    on[peaker,h12]  switch[peaker,h12]            -1
    on[peaker,h12]  switch[peaker,h15]             1
    on[peaker,h12]  rest[peaker,h15]             1
    MARKER    'MARKER'                 'INTEND'
    start[peaker,h12]  objective           300
    start[peaker,h12]  switch[peaker,h12]             1
    start[peaker,h12]  rest[peaker,h12]             1
    output[peaker,h12]  objective           420
    output[peaker,h12]  least[peaker,h12]             1
    output[peaker,h12]  full[peaker,h12]             1
    output[peaker,h12]  demand[h12]             1
    MARKER    'MARKER'                 'INTORG'
    on[peaker,h15]  least[peaker,h15]           -20
    on[peaker,h15]  full[peaker,h15]           -80
    on[peaker,h15]  switch[peaker,h15]            -1
    on[peaker,h15]  switch[peaker,h18]             1
    on[peaker,h15]  rest[peaker,h18]             1
    MARKER    'MARKER'                 'INTEND'
    start[peaker,h15]  objective           300
    start[peaker,h15]  switch[peaker,h15]             1
    start[peaker,h15]  rest[peaker,h15]             1
    output[peaker,h15]  objective           420
    output[peaker,h15]  least[peaker,h15]             1
    output[peaker,h15]  full[peaker,h15]             1
    output[peaker,h15]  demand[h15]             1
    MARKER    'MARKER'                 'INTORG'
    on[peaker,h18]  least[peaker,h18]           -20
    on[peaker,h18]  full[peaker,h18]           -80
    on[peaker,h18]  switch[peaker,h18]            -1
    on[peaker,h18]  switch[peaker,h21]             1
    on[peaker,h18]  rest[peaker,h21]             1
    MARKER    'MARKER'                 'INTEND'
    start[peaker,h18]  objective           300
    start[peaker,h18]  switch[peaker,h18]             1
    start[peaker,h18]  rest[peaker,h18]             1
    output[peaker,h18]  objective           420
    output[peaker,h18]  least[peaker,h18]             1
    output[peaker,h18]  full[peaker,h18]             1
    output[peaker,h18]  demand[h18]             1
    MARKER    'MARKER'                 'INTORG'
    on[peaker,h21]  least[peaker,h21]           -20
    on[peaker,h21]  full[peaker,h21]           -80
    on[peaker,h21]  switch[peaker,h21]            -1
    MARKER    'MARKER'                 'INTEND'
    start[peaker,h21]  objective           300
    start[peaker,h21]  switch[peaker,h21]             1
    start[peaker,h21]  rest[peaker,h21]             1
    output[peaker,h21]  objective           420
    output[peaker,h21]  least[peaker,h21]             1
    output[peaker,h21]  full[peaker,h21]             1
    output[peaker,h21]  demand[h21]             1
RHS
    RHS       switch[coal,h00]            -1
    RHS       rest[coal,h09]             1
    RHS       rest[coal,h12]             1
    RHS       rest[coal,h15]             1
    RHS       rest[coal,h18]             1
    RHS       rest[coal,h21]             1
    RHS       rest[gas,h00]             1
    RHS       rest[gas,h03]             1
    RHS       rest[gas,h06]             1
    RHS       rest[gas,h09]             1
    RHS       rest[gas,h12]             1
    RHS       rest[gas,h15]             1
    RHS       rest[gas,h18]             1
    RHS       rest[gas,h21]             1
    RHS       rest[peaker,h00]             1
    RHS       rest[peaker,h03]             1
    RHS       rest[peaker,h06]             1
    RHS       rest[peaker,h09]             1
    RHS       rest[peaker,h12]             1
    RHS       rest[peaker,h15]             1
    RHS       rest[peaker,h18]             1
    RHS       rest[peaker,h21]             1
    RHS       demand[h00]           264
    RHS       demand[h03]           153
    RHS       demand[h06]           437
    RHS       demand[h09]           522
    RHS       demand[h12]           472
    RHS       demand[h15]           502
    RHS       demand[h18]           625
    RHS       demand[h21]           379
BOUNDS
 UP BND       on[coal,h00]             1
 UP BND       on[coal,h03]             1
 UP BND       on[coal,h06]             1
 UP BND       on[coal,h09]             1
 UP BND       on[coal,h12]             1
 UP BND       on[coal,h15]             1
 UP BND       on[coal,h18]             1
 UP BND       on[coal,h21]             1
 UP BND       on[gas,h00]             1
 UP BND       on[gas,h03]             1
 UP BND       on[gas,h06]             1
 UP BND       on[gas,h09]             1
 UP BND       on[gas,h12]             1
 UP BND       on[gas,h15]             1
 UP BND       on[gas,h18]             1
 UP BND       on[gas,h21]             1
 UP BND       on[peaker,h00]             1
 UP BND       on[peaker,h03]             1
 UP BND       on[peaker,h06]             1
 UP BND       on[peaker,h09]             1
 UP BND       on[peaker,h12]             1
 UP BND       on[peaker,h15]             1
 UP BND       on[peaker,h18]             1
 UP BND       on[peaker,h21]             1
ENDATA
