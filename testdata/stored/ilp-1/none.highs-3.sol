Problem:    none
Rows:       6
Columns:    5 (5 integer, 4 binary)
Non-zeros:  11
Status:     INTEGER EMPTY
Objective:  0 (MINimum)

