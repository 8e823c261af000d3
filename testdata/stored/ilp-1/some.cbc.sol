Optimal - objective value 0.00000000
      0 x1                     0                       0
      1 x2                     1                       0
      2 b1                     0                       0
      3 b2                     0                       0
      4 b3                     0                       0
      5 b4                     1                       0
      6 b5                     0                       0
      7 b6                     0                       0
      8 b7                     0                       0
