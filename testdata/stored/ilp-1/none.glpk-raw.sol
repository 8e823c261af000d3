c Problem:    
c Rows:       5
c Columns:    5
c Non-zeros:  11
c Status:     INTEGER EMPTY
c Objective:  none = 0 (MINimum)
c
s mip 5 5 n 0
i 1 0
i 2 0
i 3 0
i 4 0
i 5 0
j 1 0
j 2 0
j 3 0
j 4 0
j 5 0
e o f
