Integer infeasible - objective value 0.00000000
      0 x1            0.33333333                       0
      1 x2             1.6666667                       0
      2 b1            0.33333333                       0
      3 b2            0.66666667                       0
      4 b3                     0                       0
