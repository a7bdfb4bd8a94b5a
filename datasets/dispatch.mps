NAME          dispatch
ROWS
 N  objective
 G  ramp[north-coal,h01]
 G  ramp[north-coal,h02]
 G  ramp[north-coal,h03]
 G  ramp[north-coal,h04]
 G  ramp[north-coal,h05]
 G  ramp[north-coal,h06]
 G  ramp[north-coal,h07]
 G  ramp[north-coal,h08]
 G  ramp[north-coal,h09]
 G  ramp[north-coal,h10]
 G  ramp[north-coal,h11]
 G  ramp[north-coal,h12]
 G  ramp[north-coal,h13]
 G  ramp[north-coal,h14]
 G  ramp[north-coal,h15]
 G  ramp[north-coal,h16]
 G  ramp[north-coal,h17]
 G  ramp[north-coal,h18]
 G  ramp[north-coal,h19]
 G  ramp[north-coal,h20]
 G  ramp[north-coal,h21]
 G  ramp[north-coal,h22]
 G  ramp[north-coal,h23]
 G  ramp[south-gas,h01]
 G  ramp[south-gas,h02]
 G  ramp[south-gas,h03]
 G  ramp[south-gas,h04]
 G  ramp[south-gas,h05]
 G  ramp[south-gas,h06]
 G  ramp[south-gas,h07]
 G  ramp[south-gas,h08]
 G  ramp[south-gas,h09]
 G  ramp[south-gas,h10]
 G  ramp[south-gas,h11]
 G  ramp[south-gas,h12]
 G  ramp[south-gas,h13]
 G  ramp[south-gas,h14]
 G  ramp[south-gas,h15]
 G  ramp[south-gas,h16]
 G  ramp[south-gas,h17]
 G  ramp[south-gas,h18]
 G  ramp[south-gas,h19]
 G  ramp[south-gas,h20]
 G  ramp[south-gas,h21]
 G  ramp[south-gas,h22]
 G  ramp[south-gas,h23]
 G  line[north-south,h00]
 G  line[north-south,h01]
 G  line[north-south,h02]
 G  line[north-south,h03]
 G  line[north-south,h04]
 G  line[north-south,h05]
 G  line[north-south,h06]
 G  line[north-south,h07]
 G  line[north-south,h08]
 G  line[north-south,h09]
 G  line[north-south,h10]
 G  line[north-south,h11]
 G  line[north-south,h12]
 G  line[north-south,h13]
 G  line[north-south,h14]
 G  line[north-south,h15]
 G  line[north-south,h16]
 G  line[north-south,h17]
 G  line[north-south,h18]
 G  line[north-south,h19]
 G  line[north-south,h20]
 G  line[north-south,h21]
 G  line[north-south,h22]
 G  line[north-south,h23]
 G  demand[north,h00]
 G  demand[south,h00]
 L  reserve[north-south,h00]
 G  demand[north,h01]
 G  demand[south,h01]
 L  reserve[north-south,h01]
 G  demand[north,h02]
 G  demand[south,h02]
 L  reserve[north-south,h02]
 G  demand[north,h03]
 G  demand[south,h03]
 L  reserve[north-south,h03]
 G  demand[north,h04]
 G  demand[south,h04]
 L  reserve[north-south,h04]
 G  demand[north,h05]
 G  demand[south,h05]
 L  reserve[north-south,h05]
 G  demand[north,h06]
 G  demand[south,h06]
 L  reserve[north-south,h06]
 G  demand[north,h07]
 G  demand[south,h07]
 L  reserve[north-south,h07]
 G  demand[north,h08]
 G  demand[south,h08]
 L  reserve[north-south,h08]
 G  demand[north,h09]
 G  demand[south,h09]
 L  reserve[north-south,h09]
 G  demand[north,h10]
 G  demand[south,h10]
 L  reserve[north-south,h10]
 G  demand[north,h11]
 G  demand[south,h11]
 L  reserve[north-south,h11]
 G  demand[north,h12]
 G  demand[south,h12]
 L  reserve[north-south,h12]
 G  demand[north,h13]
 G  demand[south,h13]
 L  reserve[north-south,h13]
 G  demand[north,h14]
 G  demand[south,h14]
 L  reserve[north-south,h14]
 G  demand[north,h15]
 G  demand[south,h15]
 L  reserve[north-south,h15]
 G  demand[north,h16]
 G  demand[south,h16]
 L  reserve[north-south,h16]
 G  demand[north,h17]
 G  demand[south,h17]
 L  reserve[north-south,h17]
 G  demand[north,h18]
 G  demand[south,h18]
 L  reserve[north-south,h18]
 G  demand[north,h19]
 G  demand[south,h19]
 L  reserve[north-south,h19]
 G  demand[north,h20]
 G  demand[south,h20]
 L  reserve[north-south,h20]
 G  demand[north,h21]
 G  demand[south,h21]
 L  reserve[north-south,h21]
 G  demand[north,h22]
 G  demand[south,h22]
 L  reserve[north-south,h22]
 G  demand[north,h23]
 G  demand[south,h23]
 L  reserve[north-south,h23]
 L  water[north]
 L  emissions
COLUMNS
    output[north-coal,h00]  objective          38.9
    output[north-coal,h00]  ramp[north-coal,h01]            -1
    output[north-coal,h00]  demand[north,h00]             1
    output[north-coal,h00]  reserve[north-south,h00]             1
    output[north-coal,h00]  emissions           0.9
    output[north-coal,h01]  objective          38.9
    output[north-coal,h01]  ramp[north-coal,h01]             1
    output[north-coal,h01]  ramp[north-coal,h02]            -1
    output[north-coal,h01]  demand[north,h01]             1
    output[north-coal,h01]  reserve[north-south,h01]             1
    output[north-coal,h01]  emissions           0.9
    output[north-coal,h02]  objective          38.9
    output[north-coal,h02]  ramp[north-coal,h02]             1
    output[north-coal,h02]  ramp[north-coal,h03]            -1
    output[north-coal,h02]  demand[north,h02]             1
    output[north-coal,h02]  reserve[north-south,h02]             1
    output[north-coal,h02]  emissions           0.9
    output[north-coal,h03]  objective          38.9
    output[north-coal,h03]  ramp[north-coal,h03]             1
    output[north-coal,h03]  ramp[north-coal,h04]            -1
    output[north-coal,h03]  demand[north,h03]             1
    output[north-coal,h03]  reserve[north-south,h03]             1
    output[north-coal,h03]  emissions           0.9
    output[north-coal,h04]  objective          38.9
    output[north-coal,h04]  ramp[north-coal,h04]             1
    output[north-coal,h04]  ramp[north-coal,h05]            -1
    output[north-coal,h04]  demand[north,h04]             1
    output[north-coal,h04]  reserve[north-south,h04]             1
    output[north-coal,h04]  emissions           0.9
    output[north-coal,h05]  objective          38.9
    output[north-coal,h05]  ramp[north-coal,h05]             1
    output[north-coal,h05]  ramp[north-coal,h06]            -1
    output[north-coal,h05]  demand[north,h05]             1
    output[north-coal,h05]  reserve[north-south,h05]             1
    output[north-coal,h05]  emissions           0.9
    output[north-coal,h06]  objective          38.9
    output[north-coal,h06]  ramp[north-coal,h06]             1
    output[north-coal,h06]  ramp[north-coal,h07]            -1
    output[north-coal,h06]  demand[north,h06]             1
    output[north-coal,h06]  reserve[north-south,h06]             1
    output[north-coal,h06]  emissions           0.9
    output[north-coal,h07]  objective          38.9
    output[north-coal,h07]  ramp[north-coal,h07]             1
    output[north-coal,h07]  ramp[north-coal,h08]            -1
    output[north-coal,h07]  demand[north,h07]             1
    output[north-coal,h07]  reserve[north-south,h07]             1
    output[north-coal,h07]  emissions           0.9
    output[north-coal,h08]  objective          38.9
    output[north-coal,h08]  ramp[north-coal,h08]             1
    output[north-coal,h08]  ramp[north-coal,h09]            -1
    output[north-coal,h08]  demand[north,h08]             1
    output[north-coal,h08]  reserve[north-south,h08]             1
    output[north-coal,h08]  emissions           0.9
    output[north-coal,h09]  objective          38.9
    output[north-coal,h09]  ramp[north-coal,h09]             1
    output[north-coal,h09]  ramp[north-coal,h10]            -1
    output[north-coal,h09]  demand[north,h09]             1
    output[north-coal,h09]  reserve[north-south,h09]             1
    output[north-coal,h09]  emissions           0.9
    output[north-coal,h10]  objective          38.9
    output[north-coal,h10]  ramp[north-coal,h10]             1
    output[north-coal,h10]  ramp[north-coal,h11]            -1
    output[north-coal,h10]  demand[north,h10]             1
    output[north-coal,h10]  reserve[north-south,h10]             1
    output[north-coal,h10]  emissions           0.9
    output[north-coal,h11]  objective          38.9
    output[north-coal,h11]  ramp[north-coal,h11]             1
    output[north-coal,h11]  ramp[north-coal,h12]            -1
    output[north-coal,h11]  demand[north,h11]             1
    output[north-coal,h11]  reserve[north-south,h11]             1
    output[north-coal,h11]  emissions           0.9
    output[north-coal,h12]  objective          38.9
    output[north-coal,h12]  ramp[north-coal,h12]             1
    output[north-coal,h12]  ramp[north-coal,h13]            -1
    output[north-coal,h12]  demand[north,h12]             1
    output[north-coal,h12]  reserve[north-south,h12]             1
    output[north-coal,h12]  emissions           0.9
    output[north-coal,h13]  objective          38.9
    output[north-coal,h13]  ramp[north-coal,h13]             1
    output[north-coal,h13]  ramp[north-coal,h14]            -1
    output[north-coal,h13]  demand[north,h13]             1
    output[north-coal,h13]  reserve[north-south,h13]             1
    output[north-coal,h13]  emissions           0.9
    output[north-coal,h14]  objective          38.9
    output[north-coal,h14]  ramp[north-coal,h14]             1
    output[north-coal,h14]  ramp[north-coal,h15]            -1
    output[north-coal,h14]  demand[north,h14]             1
    output[north-coal,h14]  reserve[north-south,h14]             1
    output[north-coal,h14]  emissions           0.9
    output[north-coal,h15]  objective          38.9
    output[north-coal,h15]  ramp[north-coal,h15]             1
    output[north-coal,h15]  ramp[north-coal,h16]            -1
    output[north-coal,h15]  demand[north,h15]             1
    output[north-coal,h15]  reserve[north-south,h15]             1
    output[north-coal,h15]  emissions           0.9
    output[north-coal,h16]  objective          38.9
    output[north-coal,h16]  ramp[north-coal,h16]             1
    output[north-coal,h16]  ramp[north-coal,h17]            -1
    output[north-coal,h16]  demand[north,h16]             1
    output[north-coal,h16]  reserve[north-south,h16]             1
    output[north-coal,h16]  emissions           0.9
    output[north-coal,h17]  objective          38.9
    output[north-coal,h17]  ramp[north-coal,h17]             1
    output[north-coal,h17]  ramp[north-coal,h18]            -1
    output[north-coal,h17]  demand[north,h17]             1
    output[north-coal,h17]  reserve[north-south,h17]             1
    output[north-coal,h17]  emissions           0.9
    output[north-coal,h18]  objective          38.9
    output[north-coal,h18]  ramp[north-coal,h18]             1
    output[north-coal,h18]  ramp[north-coal,h19]            -1
    output[north-coal,h18]  demand[north,h18]             1
    output[north-coal,h18]  reserve[north-south,h18]             1
    output[north-coal,h18]  emissions           0.9
    output[north-coal,h19]  objective          38.9
    output[north-coal,h19]  ramp[north-coal,h19]             1
    output[north-coal,h19]  ramp[north-coal,h20]            -1
    output[north-coal,h19]  demand[north,h19]             1
    output[north-coal,h19]  reserve[north-south,h19]             1
    output[north-coal,h19]  emissions           0.9
    output[north-coal,h20]  objective          38.9
    output[north-coal,h20]  ramp[north-coal,h20]             1
    output[north-coal,h20]  ramp[north-coal,h21]            -1
    output[north-coal,h20]  demand[north,h20]             1
    output[north-coal,h20]  reserve[north-south,h20]             1
    output[north-coal,h20]  emissions           0.9
    output[north-coal,h21]  objective          38.9
    output[north-coal,h21]  ramp[north-coal,h21]             1
    output[north-coal,h21]  ramp[north-coal,h22]            -1
    output[north-coal,h21]  demand[north,h21]             1
    output[north-coal,h21]  reserve[north-south,h21]             1
    output[north-coal,h21]  emissions           0.9
    output[north-coal,h22]  objective          38.9
    output[north-coal,h22]  ramp[north-coal,h22]             1
    output[north-coal,h22]  ramp[north-coal,h23]            -1
    output[north-coal,h22]  demand[north,h22]             1
    output[north-coal,h22]  reserve[north-south,h22]             1
    output[north-coal,h22]  emissions           0.9
    output[north-coal,h23]  objective          38.9
    output[north-coal,h23]  ramp[north-coal,h23]             1
    output[north-coal,h23]  demand[north,h23]             1
    output[north-coal,h23]  reserve[north-south,h23]             1
    output[north-coal,h23]  emissions           0.9
    output[north-hydro,h00]  objective           6.2
    output[north-hydro,h00]  demand[north,h00]             1
    output[north-hydro,h00]  reserve[north-south,h00]             1
    output[north-hydro,h00]  water[north]             1
    output[north-hydro,h01]  objective           6.2
    output[north-hydro,h01]  demand[north,h01]             1
    output[north-hydro,h01]  reserve[north-south,h01]             1
    output[north-hydro,h01]  water[north]             1
    output[north-hydro,h02]  objective           6.2
    output[north-hydro,h02]  demand[north,h02]             1
    output[north-hydro,h02]  reserve[north-south,h02]             1
    output[north-hydro,h02]  water[north]             1
    output[north-hydro,h03]  objective           6.2
    output[north-hydro,h03]  demand[north,h03]             1
    output[north-hydro,h03]  reserve[north-south,h03]             1
    output[north-hydro,h03]  water[north]             1
    output[north-hydro,h04]  objective           6.2
    output[north-hydro,h04]  demand[north,h04]             1
    output[north-hydro,h04]  reserve[north-south,h04]             1
    output[north-hydro,h04]  water[north]             1
    output[north-hydro,h05]  objective           6.2
    output[north-hydro,h05]  demand[north,h05]             1
    output[north-hydro,h05]  reserve[north-south,h05]             1
    output[north-hydro,h05]  water[north]             1
    output[north-hydro,h06]  objective           6.2
    output[north-hydro,h06]  demand[north,h06]             1
    output[north-hydro,h06]  reserve[north-south,h06]             1
    output[north-hydro,h06]  water[north]             1
    output[north-hydro,h07]  objective           6.2
    output[north-hydro,h07]  demand[north,h07]             1
    output[north-hydro,h07]  reserve[north-south,h07]             1
    output[north-hydro,h07]  water[north]             1
    output[north-hydro,h08]  objective           6.2
    output[north-hydro,h08]  demand[north,h08]             1
    output[north-hydro,h08]  reserve[north-south,h08]             1
    output[north-hydro,h08]  water[north]             1
    output[north-hydro,h09]  objective           6.2
    output[north-hydro,h09]  demand[north,h09]             1
    output[north-hydro,h09]  reserve[north-south,h09]             1
    output[north-hydro,h09]  water[north]             1
    output[north-hydro,h10]  objective           6.2
    output[north-hydro,h10]  demand[north,h10]             1
    output[north-hydro,h10]  reserve[north-south,h10]             1
    output[north-hydro,h10]  water[north]             1
    output[north-hydro,h11]  objective           6.2
    output[north-hydro,h11]  demand[north,h11]             1
    output[north-hydro,h11]  reserve[north-south,h11]             1
    output[north-hydro,h11]  water[north]             1
    output[north-hydro,h12]  objective           6.2
    output[north-hydro,h12]  demand[north,h12]             1
    output[north-hydro,h12]  reserve[north-south,h12]             1
    output[north-hydro,h12]  water[north]             1
    output[north-hydro,h13]  objective           6.2
    output[north-hydro,h13]  demand[north,h13]             1
    output[north-hydro,h13]  reserve[north-south,h13]             1
    output[north-hydro,h13]  water[north]             1
    output[north-hydro,h14]  objective           6.2
    output[north-hydro,h14]  demand[north,h14]             1
    output[north-hydro,h14]  reserve[north-south,h14]             1
    output[north-hydro,h14]  water[north]             1
    output[north-hydro,h15]  objective           6.2
    output[north-hydro,h15]  demand[north,h15]             1
    output[north-hydro,h15]  reserve[north-south,h15]             1
    output[north-hydro,h15]  water[north]             1
    output[north-hydro,h16]  objective           6.2
    output[north-hydro,h16]  demand[north,h16]             1
    output[north-hydro,h16]  reserve[north-south,h16]             1
    output[north-hydro,h16]  water[north]             1
    output[north-hydro,h17]  objective           6.2
    output[north-hydro,h17]  demand[north,h17]             1
    output[north-hydro,h17]  reserve[north-south,h17]             1
    output[north-hydro,h17]  water[north]             1
    output[north-hydro,h18]  objective           6.2
    output[north-hydro,h18]  demand[north,h18]             1
    output[north-hydro,h18]  reserve[north-south,h18]             1
    output[north-hydro,h18]  water[north]             1
    output[north-hydro,h19]  objective           6.2
    output[north-hydro,h19]  demand[north,h19]             1
    output[north-hydro,h19]  reserve[north-south,h19]             1
    output[north-hydro,h19]  water[north]             1
    output[north-hydro,h20]  objective           6.2
    output[north-hydro,h20]  demand[north,h20]             1
    output[north-hydro,h20]  reserve[north-south,h20]             1
    output[north-hydro,h20]  water[north]             1
    output[north-hydro,h21]  objective           6.2
    output[north-hydro,h21]  demand[north,h21]             1
    output[north-hydro,h21]  reserve[north-south,h21]             1
    output[north-hydro,h21]  water[north]             1
    output[north-hydro,h22]  objective           6.2
    output[north-hydro,h22]  demand[north,h22]             1
    output[north-hydro,h22]  reserve[north-south,h22]             1
    output[north-hydro,h22]  water[north]             1
    output[north-hydro,h23]  objective           6.2
    output[north-hydro,h23]  demand[north,h23]             1
    output[north-hydro,h23]  reserve[north-south,h23]             1
    output[north-hydro,h23]  water[north]             1
    output[north-wind,h00]  objective             1
    output[north-wind,h00]  demand[north,h00]             1
    output[north-wind,h01]  objective             1
    output[north-wind,h01]  demand[north,h01]             1
    output[north-wind,h02]  objective             1
    output[north-wind,h02]  demand[north,h02]             1
    output[north-wind,h03]  objective             1
    output[north-wind,h03]  demand[north,h03]             1
    output[north-wind,h04]  objective             1
    output[north-wind,h04]  demand[north,h04]             1
    output[north-wind,h05]  objective             1
    output[north-wind,h05]  demand[north,h05]             1
    output[north-wind,h06]  objective             1
    output[north-wind,h06]  demand[north,h06]             1
    output[north-wind,h07]  objective             1
    output[north-wind,h07]  demand[north,h07]             1
    output[north-wind,h08]  objective             1
    output[north-wind,h08]  demand[north,h08]             1
    output[north-wind,h09]  objective             1
    output[north-wind,h09]  demand[north,h09]             1
    output[north-wind,h10]  objective             1
    output[north-wind,h10]  demand[north,h10]             1
    output[north-wind,h11]  objective             1
    output[north-wind,h11]  demand[north,h11]             1
    output[north-wind,h12]  objective             1
    output[north-wind,h12]  demand[north,h12]             1
    output[north-wind,h13]  objective             1
    output[north-wind,h13]  demand[north,h13]             1
    output[north-wind,h14]  objective             1
    output[north-wind,h14]  demand[north,h14]             1
    output[north-wind,h15]  objective             1
    output[north-wind,h15]  demand[north,h15]             1
    output[north-wind,h16]  objective             1
    output[north-wind,h16]  demand[north,h16]             1
    output[north-wind,h17]  objective             1
    output[north-wind,h17]  demand[north,h17]             1
    output[north-wind,h18]  objective             1
    output[north-wind,h18]  demand[north,h18]             1
    output[north-wind,h19]  objective             1
    output[north-wind,h19]  demand[north,h19]             1
    output[north-wind,h20]  objective             1
    output[north-wind,h20]  demand[north,h20]             1
    output[north-wind,h21]  objective             1
    output[north-wind,h21]  demand[north,h21]             1
    output[north-wind,h22]  objective             1
    output[north-wind,h22]  demand[north,h22]             1
    output[north-wind,h23]  objective             1
    output[north-wind,h23]  demand[north,h23]             1
    output[south-gas,h00]  objective          65.2
    output[south-gas,h00]  ramp[south-gas,h01]            -1
    output[south-gas,h00]  demand[south,h00]             1
    output[south-gas,h00]  reserve[north-south,h00]             1
    output[south-gas,h00]  emissions           0.4
    output[south-gas,h01]  objective          65.2
    output[south-gas,h01]  ramp[south-gas,h01]             1
    output[south-gas,h01]  ramp[south-gas,h02]            -1
    output[south-gas,h01]  demand[south,h01]             1
    output[south-gas,h01]  reserve[north-south,h01]             1
    output[south-gas,h01]  emissions           0.4
    output[south-gas,h02]  objective          65.2
    output[south-gas,h02]  ramp[south-gas,h02]             1
    output[south-gas,h02]  ramp[south-gas,h03]            -1
    output[south-gas,h02]  demand[south,h02]             1
    output[south-gas,h02]  reserve[north-south,h02]             1
    output[south-gas,h02]  emissions           0.4
    output[south-gas,h03]  objective          65.2
    output[south-gas,h03]  ramp[south-gas,h03]             1
    output[south-gas,h03]  ramp[south-gas,h04]            -1
    output[south-gas,h03]  demand[south,h03]             1
    output[south-gas,h03]  reserve[north-south,h03]             1
    output[south-gas,h03]  emissions           0.4
    output[south-gas,h04]  objective          65.2
    output[south-gas,h04]  ramp[south-gas,h04]             1
    output[south-gas,h04]  ramp[south-gas,h05]            -1
    output[south-gas,h04]  demand[south,h04]             1
    output[south-gas,h04]  reserve[north-south,h04]             1
    output[south-gas,h04]  emissions           0.4
    output[south-gas,h05]  objective          65.2
    output[south-gas,h05]  ramp[south-gas,h05]             1
    output[south-gas,h05]  ramp[south-gas,h06]            -1
    output[south-gas,h05]  demand[south,h05]             1
    output[south-gas,h05]  reserve[north-south,h05]             1
    output[south-gas,h05]  emissions           0.4
    output[south-gas,h06]  objective          65.2
    output[south-gas,h06]  ramp[south-gas,h06]             1
    output[south-gas,h06]  ramp[south-gas,h07]            -1
    output[south-gas,h06]  demand[south,h06]             1
    output[south-gas,h06]  reserve[north-south,h06]             1
    output[south-gas,h06]  emissions           0.4
    output[south-gas,h07]  objective          65.2
    output[south-gas,h07]  ramp[south-gas,h07]             1
    output[south-gas,h07]  ramp[south-gas,h08]            -1
    output[south-gas,h07]  demand[south,h07]             1
    output[south-gas,h07]  reserve[north-south,h07]             1
    output[south-gas,h07]  emissions           0.4
    output[south-gas,h08]  objective          65.2
    output[south-gas,h08]  ramp[south-gas,h08]             1
    output[south-gas,h08]  ramp[south-gas,h09]            -1
    output[south-gas,h08]  demand[south,h08]             1
    output[south-gas,h08]  reserve[north-south,h08]             1
    output[south-gas,h08]  emissions           0.4
    output[south-gas,h09]  objective          65.2
    output[south-gas,h09]  ramp[south-gas,h09]             1
    output[south-gas,h09]  ramp[south-gas,h10]            -1
    output[south-gas,h09]  demand[south,h09]             1
    output[south-gas,h09]  reserve[north-south,h09]             1
    output[south-gas,h09]  emissions           0.4
    output[south-gas,h10]  objective          65.2
    output[south-gas,h10]  ramp[south-gas,h10]             1
    output[south-gas,h10]  ramp[south-gas,h11]            -1
    output[south-gas,h10]  demand[south,h10]             1
    output[south-gas,h10]  reserve[north-south,h10]             1
    output[south-gas,h10]  emissions           0.4
    output[south-gas,h11]  objective          65.2
    output[south-gas,h11]  ramp[south-gas,h11]             1
    output[south-gas,h11]  ramp[south-gas,h12]            -1
    output[south-gas,h11]  demand[south,h11]             1
    output[south-gas,h11]  reserve[north-south,h11]             1
    output[south-gas,h11]  emissions           0.4
    output[south-gas,h12]  objective          65.2
    output[south-gas,h12]  ramp[south-gas,h12]             1
    output[south-gas,h12]  ramp[south-gas,h13]            -1
    output[south-gas,h12]  demand[south,h12]             1
    output[south-gas,h12]  reserve[north-south,h12]             1
    output[south-gas,h12]  emissions           0.4
    output[south-gas,h13]  objective          65.2
    output[south-gas,h13]  ramp[south-gas,h13]             1
    output[south-gas,h13]  ramp[south-gas,h14]            -1
    output[south-gas,h13]  demand[south,h13]             1
    output[south-gas,h13]  reserve[north-south,h13]             1
    output[south-gas,h13]  emissions           0.4
    output[south-gas,h14]  objective          65.2
    output[south-gas,h14]  ramp[south-gas,h14]             1
    output[south-gas,h14]  ramp[south-gas,h15]            -1
    output[south-gas,h14]  demand[south,h14]             1
    output[south-gas,h14]  reserve[north-south,h14]             1
    output[south-gas,h14]  emissions           0.4
    output[south-gas,h15]  objective          65.2
    output[south-gas,h15]  ramp[south-gas,h15]             1
    output[south-gas,h15]  ramp[south-gas,h16]            -1
    output[south-gas,h15]  demand[south,h15]             1
    output[south-gas,h15]  reserve[north-south,h15]             1
    output[south-gas,h15]  emissions           0.4
    output[south-gas,h16]  objective          65.2
    output[south-gas,h16]  ramp[south-gas,h16]             1
    output[south-gas,h16]  ramp[south-gas,h17]            -1
    output[south-gas,h16]  demand[south,h16]             1
    output[south-gas,h16]  reserve[north-south,h16]             1
    output[south-gas,h16]  emissions           0.4
    output[south-gas,h17]  objective          65.2
    output[south-gas,h17]  ramp[south-gas,h17]             1
    output[south-gas,h17]  ramp[south-gas,h18]            -1
    output[south-gas,h17]  demand[south,h17]             1
    output[south-gas,h17]  reserve[north-south,h17]             1
    output[south-gas,h17]  emissions           0.4
    output[south-gas,h18]  objective          65.2
    output[south-gas,h18]  ramp[south-gas,h18]             1
    output[south-gas,h18]  ramp[south-gas,h19]            -1
    output[south-gas,h18]  demand[south,h18]             1
    output[south-gas,h18]  reserve[north-south,h18]             1
    output[south-gas,h18]  emissions           0.4
    output[south-gas,h19]  objective          65.2
    output[south-gas,h19]  ramp[south-gas,h19]             1
    output[south-gas,h19]  ramp[south-gas,h20]            -1
    output[south-gas,h19]  demand[south,h19]             1
    output[south-gas,h19]  reserve[north-south,h19]             1
    output[south-gas,h19]  emissions           0.4
    output[south-gas,h20]  objective          65.2
    output[south-gas,h20]  ramp[south-gas,h20]             1
    output[south-gas,h20]  ramp[south-gas,h21]            -1
    output[south-gas,h20]  demand[south,h20]             1
    output[south-gas,h20]  reserve[north-south,h20]             1
    output[south-gas,h20]  emissions           0.4
    output[south-gas,h21]  objective          65.2
    output[south-gas,h21]  ramp[south-gas,h21]             1
    output[south-gas,h21]  ramp[south-gas,h22]            -1
    output[south-gas,h21]  demand[south,h21]             1
    output[south-gas,h21]  reserve[north-south,h21]             1
    output[south-gas,h21]  emissions           0.4
    output[south-gas,h22]  objective          65.2
    output[south-gas,h22]  ramp[south-gas,h22]             1
    output[south-gas,h22]  ramp[south-gas,h23]            -1
    output[south-gas,h22]  demand[south,h22]             1
    output[south-gas,h22]  reserve[north-south,h22]             1
    output[south-gas,h22]  emissions           0.4
    output[south-gas,h23]  objective          65.2
    output[south-gas,h23]  ramp[south-gas,h23]             1
    output[south-gas,h23]  demand[south,h23]             1
    output[south-gas,h23]  reserve[north-south,h23]             1
    output[south-gas,h23]  emissions           0.4
    output[south-solar,h00]  demand[south,h00]             1
    output[south-solar,h01]  demand[south,h01]             1
    output[south-solar,h02]  demand[south,h02]             1
    output[south-solar,h03]  demand[south,h03]             1
    output[south-solar,h04]  demand[south,h04]             1
    output[south-solar,h05]  demand[south,h05]             1
    output[south-solar,h06]  demand[south,h06]             1
    output[south-solar,h07]  demand[south,h07]             1
    output[south-solar,h08]  demand[south,h08]             1
    output[south-solar,h09]  demand[south,h09]             1
    output[south-solar,h10]  demand[south,h10]             1
    output[south-solar,h11]  demand[south,h11]             1
    output[south-solar,h12]  demand[south,h12]             1
    output[south-solar,h13]  demand[south,h13]             1
    output[south-solar,h14]  demand[south,h14]             1
    output[south-solar,h15]  demand[south,h15]             1
    output[south-solar,h16]  demand[south,h16]             1
    output[south-solar,h17]  demand[south,h17]             1
    output[south-solar,h18]  demand[south,h18]             1
    output[south-solar,h19]  demand[south,h19]             1
    output[south-solar,h20]  demand[south,h20]             1
    output[south-solar,h21]  demand[south,h21]             1
    output[south-solar,h22]  demand[south,h22]             1
    output[south-solar,h23]  demand[south,h23]             1
    flow[north-south,h00]  line[north-south,h00]             1
    flow[north-south,h00]  demand[north,h00]            -1
    flow[north-south,h00]  demand[south,h00]             1
    flow[north-south,h01]  line[north-south,h01]             1
    flow[north-south,h01]  demand[north,h01]            -1
    flow[north-south,h01]  demand[south,h01]             1
    flow[north-south,h02]  line[north-south,h02]             1
    flow[north-south,h02]  demand[north,h02]            -1
    flow[north-south,h02]  demand[south,h02]             1
    flow[north-south,h03]  line[north-south,h03]             1
    flow[north-south,h03]  demand[north,h03]            -1
    flow[north-south,h03]  demand[south,h03]             1
    flow[north-south,h04]  line[north-south,h04]             1
    flow[north-south,h04]  demand[north,h04]            -1
    flow[north-south,h04]  demand[south,h04]             1
    flow[north-south,h05]  line[north-south,h05]             1
    flow[north-south,h05]  demand[north,h05]            -1
    flow[north-south,h05]  demand[south,h05]             1
    flow[north-south,h06]  line[north-south,h06]             1
    flow[north-south,h06]  demand[north,h06]            -1
    flow[north-south,h06]  demand[south,h06]             1
    flow[north-south,h07]  line[north-south,h07]             1
    flow[north-south,h07]  demand[north,h07]            -1
    flow[north-south,h07]  demand[south,h07]             1
    flow[north-south,h08]  line[north-south,h08]             1
    flow[north-south,h08]  demand[north,h08]            -1
    flow[north-south,h08]  demand[south,h08]             1
    flow[north-south,h09]  line[north-south,h09]             1
    flow[north-south,h09]  demand[north,h09]            -1
    flow[north-south,h09]  demand[south,h09]             1
    flow[north-south,h10]  line[north-south,h10]             1
    flow[north-south,h10]  demand[north,h10]            -1
    flow[north-south,h10]  demand[south,h10]             1
    flow[north-south,h11]  line[north-south,h11]             1
    flow[north-south,h11]  demand[north,h11]            -1
    flow[north-south,h11]  demand[south,h11]             1
    flow[north-south,h12]  line[north-south,h12]             1
    flow[north-south,h12]  demand[north,h12]            -1
    flow[north-south,h12]  demand[south,h12]             1
    flow[north-south,h13]  line[north-south,h13]             1
    flow[north-south,h13]  demand[north,h13]            -1
    flow[north-south,h13]  demand[south,h13]             1
    flow[north-south,h14]  line[north-south,h14]             1
    flow[north-south,h14]  demand[north,h14]            -1
    flow[north-south,h14]  demand[south,h14]             1
    flow[north-south,h15]  line[north-south,h15]             1
    flow[north-south,h15]  demand[north,h15]            -1
    flow[north-south,h15]  demand[south,h15]             1
    flow[north-south,h16]  line[north-south,h16]             1
    flow[north-south,h16]  demand[north,h16]            -1
    flow[north-south,h16]  demand[south,h16]             1
    flow[north-south,h17]  line[north-south,h17]             1
    flow[north-south,h17]  demand[north,h17]            -1
    flow[north-south,h17]  demand[south,h17]             1
    flow[north-south,h18]  line[north-south,h18]             1
    flow[north-south,h18]  demand[north,h18]            -1
    flow[north-south,h18]  demand[south,h18]             1
    flow[north-south,h19]  line[north-south,h19]             1
    flow[north-south,h19]  demand[north,h19]            -1
    flow[north-south,h19]  demand[south,h19]             1
    flow[north-south,h20]  line[north-south,h20]             1
    flow[north-south,h20]  demand[north,h20]            -1
    flow[north-south,h20]  demand[south,h20]             1
    flow[north-south,h21]  line[north-south,h21]             1
    flow[north-south,h21]  demand[north,h21]            -1
    flow[north-south,h21]  demand[south,h21]             1
    flow[north-south,h22]  line[north-south,h22]             1
    flow[north-south,h22]  demand[north,h22]            -1
    flow[north-south,h22]  demand[south,h22]             1
    flow[north-south,h23]  line[north-south,h23]             1
    flow[north-south,h23]  demand[north,h23]            -1
    flow[north-south,h23]  demand[south,h23]             1
RHS
    RHS       ramp[north-coal,h01]          -120
    RHS       ramp[north-coal,h02]          -120
    RHS       ramp[north-coal,h03]          -120
    RHS       ramp[north-coal,h04]          -120
    RHS       ramp[north-coal,h05]          -120
    RHS       ramp[north-coal,h06]          -120
    RHS       ramp[north-coal,h07]          -120
    RHS       ramp[north-coal,h08]          -120
    RHS       ramp[north-coal,h09]          -120
    RHS       ramp[north-coal,h10]          -120
    RHS       ramp[north-coal,h11]          -120
    RHS       ramp[north-coal,h12]          -120
    RHS       ramp[north-coal,h13]          -120
    RHS       ramp[north-coal,h14]          -120
    RHS       ramp[north-coal,h15]          -120
    RHS       ramp[north-coal,h16]          -120
    RHS       ramp[north-coal,h17]          -120
    RHS       ramp[north-coal,h18]          -120
    RHS       ramp[north-coal,h19]          -120
    RHS       ramp[north-coal,h20]          -120
    RHS       ramp[north-coal,h21]          -120
    RHS       ramp[north-coal,h22]          -120
    RHS       ramp[north-coal,h23]          -120
    RHS       ramp[south-gas,h01]          -250
    RHS       ramp[south-gas,h02]          -250
    RHS       ramp[south-gas,h03]          -250
    RHS       ramp[south-gas,h04]          -250
    RHS       ramp[south-gas,h05]          -250
    RHS       ramp[south-gas,h06]          -250
    RHS       ramp[south-gas,h07]          -250
    RHS       ramp[south-gas,h08]          -250
    RHS       ramp[south-gas,h09]          -250
    RHS       ramp[south-gas,h10]          -250
    RHS       ramp[south-gas,h11]          -250
    RHS       ramp[south-gas,h12]          -250
    RHS       ramp[south-gas,h13]          -250
    RHS       ramp[south-gas,h14]          -250
    RHS       ramp[south-gas,h15]          -250
    RHS       ramp[south-gas,h16]          -250
    RHS       ramp[south-gas,h17]          -250
    RHS       ramp[south-gas,h18]          -250
    RHS       ramp[south-gas,h19]          -250
    RHS       ramp[south-gas,h20]          -250
    RHS       ramp[south-gas,h21]          -250
    RHS       ramp[south-gas,h22]          -250
    RHS       ramp[south-gas,h23]          -250
    RHS       line[north-south,h00]          -350
    RHS       line[north-south,h01]          -350
    RHS       line[north-south,h02]          -350
    RHS       line[north-south,h03]          -350
    RHS       line[north-south,h04]          -350
    RHS       line[north-south,h05]          -350
    RHS       line[north-south,h06]          -350
    RHS       line[north-south,h07]          -350
    RHS       line[north-south,h08]          -350
    RHS       line[north-south,h09]          -350
    RHS       line[north-south,h10]          -350
    RHS       line[north-south,h11]          -350
    RHS       line[north-south,h12]          -350
    RHS       line[north-south,h13]          -350
    RHS       line[north-south,h14]          -350
    RHS       line[north-south,h15]          -350
    RHS       line[north-south,h16]          -350
    RHS       line[north-south,h17]          -350
    RHS       line[north-south,h18]          -350
    RHS       line[north-south,h19]          -350
    RHS       line[north-south,h20]          -350
    RHS       line[north-south,h21]          -350
    RHS       line[north-south,h22]          -350
    RHS       line[north-south,h23]          -350
    RHS       demand[north,h00]           345
    RHS       demand[south,h00]           519
    RHS       reserve[north-south,h00]          1480
    RHS       demand[north,h01]           330
    RHS       demand[south,h01]           493
    RHS       reserve[north-south,h01]          1480
    RHS       demand[north,h02]           321
    RHS       demand[south,h02]           478
    RHS       reserve[north-south,h02]          1480
    RHS       demand[north,h03]           320
    RHS       demand[south,h03]           473
    RHS       reserve[north-south,h03]          1480
    RHS       demand[north,h04]           329
    RHS       demand[south,h04]           493
    RHS       reserve[north-south,h04]          1480
    RHS       demand[north,h05]           369
    RHS       demand[south,h05]           549
    RHS       reserve[north-south,h05]          1480
    RHS       demand[north,h06]           422
    RHS       demand[south,h06]           625
    RHS       reserve[north-south,h06]          1480
    RHS       demand[north,h07]           472
    RHS       demand[south,h07]           717
    RHS       reserve[north-south,h07]          1480
    RHS       demand[north,h08]           501
    RHS       demand[south,h08]           745
    RHS       reserve[north-south,h08]          1480
    RHS       demand[north,h09]           492
    RHS       demand[south,h09]           733
    RHS       reserve[north-south,h09]          1480
    RHS       demand[north,h10]           477
    RHS       demand[south,h10]           719
    RHS       reserve[north-south,h10]          1480
    RHS       demand[north,h11]           476
    RHS       demand[south,h11]           713
    RHS       reserve[north-south,h11]          1480
    RHS       demand[north,h12]           468
    RHS       demand[south,h12]           698
    RHS       reserve[north-south,h12]          1480
    RHS       demand[north,h13]           465
    RHS       demand[south,h13]           698
    RHS       reserve[north-south,h13]          1480
    RHS       demand[north,h14]           464
    RHS       demand[south,h14]           698
    RHS       reserve[north-south,h14]          1480
    RHS       demand[north,h15]           476
    RHS       demand[south,h15]           713
    RHS       reserve[north-south,h15]          1480
    RHS       demand[north,h16]           501
    RHS       demand[south,h16]           762
    RHS       reserve[north-south,h16]          1480
    RHS       demand[north,h17]           550
    RHS       demand[south,h17]           812
    RHS       reserve[north-south,h17]          1480
    RHS       demand[north,h18]           592
    RHS       demand[south,h18]           876
    RHS       reserve[north-south,h18]          1480
    RHS       demand[north,h19]           602
    RHS       demand[south,h19]           906
    RHS       reserve[north-south,h19]          1480
    RHS       demand[north,h20]           543
    RHS       demand[south,h20]           827
    RHS       reserve[north-south,h20]          1480
    RHS       demand[north,h21]           498
    RHS       demand[south,h21]           749
    RHS       reserve[north-south,h21]          1480
    RHS       demand[north,h22]           440
    RHS       demand[south,h22]           661
    RHS       reserve[north-south,h22]          1480
    RHS       demand[north,h23]           381
    RHS       demand[south,h23]           579
    RHS       reserve[north-south,h23]          1480
    RHS       water[north]          3000
    RHS       emissions         14000
RANGES
    RNG       ramp[north-coal,h01]           240
    RNG       ramp[north-coal,h02]           240
    RNG       ramp[north-coal,h03]           240
    RNG       ramp[north-coal,h04]           240
    RNG       ramp[north-coal,h05]           240
    RNG       ramp[north-coal,h06]           240
    RNG       ramp[north-coal,h07]           240
    RNG       ramp[north-coal,h08]           240
    RNG       ramp[north-coal,h09]           240
    RNG       ramp[north-coal,h10]           240
    RNG       ramp[north-coal,h11]           240
    RNG       ramp[north-coal,h12]           240
    RNG       ramp[north-coal,h13]           240
    RNG       ramp[north-coal,h14]           240
    RNG       ramp[north-coal,h15]           240
    RNG       ramp[north-coal,h16]           240
    RNG       ramp[north-coal,h17]           240
    RNG       ramp[north-coal,h18]           240
    RNG       ramp[north-coal,h19]           240
    RNG       ramp[north-coal,h20]           240
    RNG       ramp[north-coal,h21]           240
    RNG       ramp[north-coal,h22]           240
    RNG       ramp[north-coal,h23]           240
    RNG       ramp[south-gas,h01]           500
    RNG       ramp[south-gas,h02]           500
    RNG       ramp[south-gas,h03]           500
    RNG       ramp[south-gas,h04]           500
    RNG       ramp[south-gas,h05]           500
    RNG       ramp[south-gas,h06]           500
    RNG       ramp[south-gas,h07]           500
    RNG       ramp[south-gas,h08]           500
    RNG       ramp[south-gas,h09]           500
    RNG       ramp[south-gas,h10]           500
    RNG       ramp[south-gas,h11]           500
    RNG       ramp[south-gas,h12]           500
    RNG       ramp[south-gas,h13]           500
    RNG       ramp[south-gas,h14]           500
    RNG       ramp[south-gas,h15]           500
    RNG       ramp[south-gas,h16]           500
    RNG       ramp[south-gas,h17]           500
    RNG       ramp[south-gas,h18]           500
    RNG       ramp[south-gas,h19]           500
    RNG       ramp[south-gas,h20]           500
    RNG       ramp[south-gas,h21]           500
    RNG       ramp[south-gas,h22]           500
    RNG       ramp[south-gas,h23]           500
    RNG       line[north-south,h00]           700
    RNG       line[north-south,h01]           700
    RNG       line[north-south,h02]           700
    RNG       line[north-south,h03]           700
    RNG       line[north-south,h04]           700
    RNG       line[north-south,h05]           700
    RNG       line[north-south,h06]           700
    RNG       line[north-south,h07]           700
    RNG       line[north-south,h08]           700
    RNG       line[north-south,h09]           700
    RNG       line[north-south,h10]           700
    RNG       line[north-south,h11]           700
    RNG       line[north-south,h12]           700
    RNG       line[north-south,h13]           700
    RNG       line[north-south,h14]           700
    RNG       line[north-south,h15]           700
    RNG       line[north-south,h16]           700
    RNG       line[north-south,h17]           700
    RNG       line[north-south,h18]           700
    RNG       line[north-south,h19]           700
    RNG       line[north-south,h20]           700
    RNG       line[north-south,h21]           700
    RNG       line[north-south,h22]           700
    RNG       line[north-south,h23]           700
BOUNDS
 UP BND       output[north-coal,h00]           700
 UP BND       output[north-coal,h01]           700
 UP BND       output[north-coal,h02]           700
 UP BND       output[north-coal,h03]           700
 UP BND       output[north-coal,h04]           700
 UP BND       output[north-coal,h05]           700
 UP BND       output[north-coal,h06]           700
 UP BND       output[north-coal,h07]           700
 UP BND       output[north-coal,h08]           700
 UP BND       output[north-coal,h09]           700
 UP BND       output[north-coal,h10]           700
 UP BND       output[north-coal,h11]           700
 UP BND       output[north-coal,h12]           700
 UP BND       output[north-coal,h13]           700
 UP BND       output[north-coal,h14]           700
 UP BND       output[north-coal,h15]           700
 UP BND       output[north-coal,h16]           700
 UP BND       output[north-coal,h17]           700
 UP BND       output[north-coal,h18]           700
 UP BND       output[north-coal,h19]           700
 UP BND       output[north-coal,h20]           700
 UP BND       output[north-coal,h21]           700
 UP BND       output[north-coal,h22]           700
 UP BND       output[north-coal,h23]           700
 UP BND       output[north-hydro,h00]           400
 UP BND       output[north-hydro,h01]           400
 UP BND       output[north-hydro,h02]           400
 UP BND       output[north-hydro,h03]           400
 UP BND       output[north-hydro,h04]           400
 UP BND       output[north-hydro,h05]           400
 UP BND       output[north-hydro,h06]           400
 UP BND       output[north-hydro,h07]           400
 UP BND       output[north-hydro,h08]           400
 UP BND       output[north-hydro,h09]           400
 UP BND       output[north-hydro,h10]           400
 UP BND       output[north-hydro,h11]           400
 UP BND       output[north-hydro,h12]           400
 UP BND       output[north-hydro,h13]           400
 UP BND       output[north-hydro,h14]           400
 UP BND       output[north-hydro,h15]           400
 UP BND       output[north-hydro,h16]           400
 UP BND       output[north-hydro,h17]           400
 UP BND       output[north-hydro,h18]           400
 UP BND       output[north-hydro,h19]           400
 UP BND       output[north-hydro,h20]           400
 UP BND       output[north-hydro,h21]           400
 UP BND       output[north-hydro,h22]           400
 UP BND       output[north-hydro,h23]           400
 UP BND       output[north-wind,h00]           121
 UP BND       output[north-wind,h01]           105
 UP BND       output[north-wind,h02]            76
 UP BND       output[north-wind,h03]           105
 UP BND       output[north-wind,h04]           132
 UP BND       output[north-wind,h05]            95
 UP BND       output[north-wind,h06]           138
 UP BND       output[north-wind,h07]            82
 UP BND       output[north-wind,h08]            83
 UP BND       output[north-wind,h09]            97
 UP BND       output[north-wind,h10]           111
 UP BND       output[north-wind,h11]            98
 UP BND       output[north-wind,h12]           139
 UP BND       output[north-wind,h13]            62
 UP BND       output[north-wind,h14]           129
 UP BND       output[north-wind,h15]           140
 UP BND       output[north-wind,h16]           114
 UP BND       output[north-wind,h17]            85
 UP BND       output[north-wind,h18]           125
 UP BND       output[north-wind,h19]           128
 UP BND       output[north-wind,h20]           139
 UP BND       output[north-wind,h21]            63
 UP BND       output[north-wind,h22]           116
 UP BND       output[north-wind,h23]           102
 UP BND       output[south-gas,h00]           500
 UP BND       output[south-gas,h01]           500
 UP BND       output[south-gas,h02]           500
 UP BND       output[south-gas,h03]           500
 UP BND       output[south-gas,h04]           500
 UP BND       output[south-gas,h05]           500
 UP BND       output[south-gas,h06]           500
 UP BND       output[south-gas,h07]           500
 UP BND       output[south-gas,h08]           500
 UP BND       output[south-gas,h09]           500
 UP BND       output[south-gas,h10]           500
 UP BND       output[south-gas,h11]           500
 UP BND       output[south-gas,h12]           500
 UP BND       output[south-gas,h13]           500
 UP BND       output[south-gas,h14]           500
 UP BND       output[south-gas,h15]           500
 UP BND       output[south-gas,h16]           500
 UP BND       output[south-gas,h17]           500
 UP BND       output[south-gas,h18]           500
 UP BND       output[south-gas,h19]           500
 UP BND       output[south-gas,h20]           500
 UP BND       output[south-gas,h21]           500
 UP BND       output[south-gas,h22]           500
 UP BND       output[south-gas,h23]           500
 FX BND       output[south-solar,h00]             0
 FX BND       output[south-solar,h01]             0
 FX BND       output[south-solar,h02]             0
 FX BND       output[south-solar,h03]             0
 FX BND       output[south-solar,h04]             0
 FX BND       output[south-solar,h05]             0
 FX BND       output[south-solar,h06]             0
 UP BND       output[south-solar,h07]            30
 UP BND       output[south-solar,h08]            90
 UP BND       output[south-solar,h09]           165
 UP BND       output[south-solar,h10]           234
 UP BND       output[south-solar,h11]           279
 UP BND       output[south-solar,h12]           300
 UP BND       output[south-solar,h13]           285
 UP BND       output[south-solar,h14]           240
 UP BND       output[south-solar,h15]           174
 UP BND       output[south-solar,h16]            96
 UP BND       output[south-solar,h17]            30
 FX BND       output[south-solar,h18]             0
 FX BND       output[south-solar,h19]             0
 FX BND       output[south-solar,h20]             0
 FX BND       output[south-solar,h21]             0
 FX BND       output[south-solar,h22]             0
 FX BND       output[south-solar,h23]             0
 FR BND       flow[north-south,h00]
 FR BND       flow[north-south,h01]
 FR BND       flow[north-south,h02]
 FR BND       flow[north-south,h03]
 FR BND       flow[north-south,h04]
 FR BND       flow[north-south,h05]
 FR BND       flow[north-south,h06]
 FR BND       flow[north-south,h07]
 FR BND       flow[north-south,h08]
 FR BND       flow[north-south,h09]
 FR BND       flow[north-south,h10]
 FR BND       flow[north-south,h11]
 FR BND       flow[north-south,h12]
 FR BND       flow[north-south,h13]
 FR BND       flow[north-south,h14]
 FR BND       flow[north-south,h15]
 FR BND       flow[north-south,h16]
 FR BND       flow[north-south,h17]
 FR BND       flow[north-south,h18]
 FR BND       flow[north-south,h19]
 FR BND       flow[north-south,h20]
 FR BND       flow[north-south,h21]
 FR BND       flow[north-south,h22]
 FR BND       flow[north-south,h23]
ENDATA
