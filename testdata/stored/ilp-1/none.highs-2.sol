c Problem:    none
c Rows:       6
c Columns:    5
c Non-zeros:  11
c Status:     INTEGER EMPTY
c Objective:  0 (MINimum)
c
s mip 6 5 n 0
