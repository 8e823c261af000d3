\ stablesat ilp 1
\ One solution for each stable state. xN is the level of variable N.
\ x1 a
\ x2 b
Minimize
 none: + 0 x1 + 0 x2
Subject To
 r1: + x1 - b1 = 0
 r2: + x2 - b2 - b3 = 1
 r3: + b2 - b3 >= 0
 r4: + x1 + b2 = 1
 r5: + x2 - 2 b1 = 1
Bounds
 0 <= x1 <= 1
 1 <= x2 <= 3
General
 x1
 x2
Binary
 b1
 b2
 b3
End
