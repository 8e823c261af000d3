c Problem:    some
c Rows:       17
c Columns:    9
c Non-zeros:  39
c Status:     INTEGER OPTIMAL
c Objective:  0 (MINimum)
c
s mip 17 9 o 0
i 1 0
i 2 1
i 3 0
i 4 1
i 5 1
i 6 -1
i 7 1
i 8 1
i 9 -1
i 10 0
i 11 0
i 12 0
i 13 0
i 14 0
i 15 0
i 16 1
i 17 0
j 1 0
j 2 1
j 3 0
j 4 0
j 5 0
j 6 1
j 7 0
j 8 0
j 9 0
e o f
