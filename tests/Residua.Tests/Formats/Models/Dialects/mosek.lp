\ Created by MOSEK version 10.2.3
maximize
  + 5 ONE + 4 a + 3e+00 b + c + [ - 2 a ^ 2
 - 2 b * a - 2 b ^ 2 ]/2
subj to
 need:  + a + b >= 1e+01
 cap:  + a + b <= 4
 band:: -1 <= + a - b <= 5e-01
 disc:  + [ + 2 c ^ 2 ]/2 <= 4
 open:: -infinity < + a < +infinity
bounds
 1 <= ONE <= 1
 a free
 -infinity <= b <= 2e+01
 0 <= c <= +infinity
general
 c
end
