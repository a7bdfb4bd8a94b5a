\ Model two mills
\ LP format - for model browsing. Use MPS format to capture full model detail.
\ Signature: 0x0123456789abcdef
Maximize
  4 make[New-York,0] + 3 make[Köln,1] + gen + 5 Constant + [
   - 2 make[New-York,0] ^2 - 2 make[New-York,0] * make[Köln,1]
   - 2 make[Köln,1] ^2 ] / 2
Subject To
 need[a,1]: make[New-York,0] + make[Köln,1]
   >= 10
 band: make[New-York,0] - make[Köln,1] + Rgband = 0.5
 unused: <= 3
 disc: [ gen ^2 ] <= 4
Lazy Constraints 2
 need[a,1]: make[New-York,0] + make[Köln,1] <= 4
Bounds
 make[New-York,0] free
 -infinity <= make[Köln,1] <= 20
 Rgband <= 1.5
 Constant = 1
Generals
 gen
End
