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
 r4: + b4 + b1 >= 1
 r5: + b4 + b2 >= 1
 r6: - b1 - b2 - b4 >= -2
 r7: + x1 + b4 = 1
 r8: + x1 + x2 - 3 b5 >= 1
 r9: - x1 - x2 + b5 >= -3
 r10: + b6 - b5 >= 0
 r11: + b6 - b3 >= 0
 r12: + b5 + b3 - b6 >= 0
 r13: + b7 - b6 >= 0
 r14: + b7 - b1 >= 0
 r15: + b6 + b1 - b7 >= 0
 r16: + x2 - b6 - b7 = 1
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
 b4
 b5
 b6
 b7
End
