Problem:    some
Rows:       17
Columns:    9 (9 integer, 8 binary)
Non-zeros:  39
Status:     INTEGER OPTIMAL
Objective:  0 (MINimum)

   No.   Row name        Activity     Lower bound   Upper bound
------ ------------    ------------- ------------- -------------
     1 r1                          0             0             = 
     2 r2                          1             1             = 
     3 r3                          0             0               
     4 r4                          1             1               
     5 r5                          1             1               
     6 r6                         -1            -2               
     7 r7                          1             1             = 
     8 r8                          1             1               
     9 r9                         -1            -3               
    10 r10                         0             0               
    11 r11                         0             0               
    12 r12                         0             0               
    13 r13                         0             0               
    14 r14                         0             0               
    15 r15                         0             0               
    16 r16                         1             1             = 
    17 none                        0                             

   No. Column name       Activity     Lower bound   Upper bound
------ ------------    ------------- ------------- -------------
     1 x1           *              0             0             1 
     2 x2           *              1             1             3 
     3 b1           *              0             0             1 
     4 b2           *              0             0             1 
     5 b3           *              0             0             1 
     6 b4           *              1             0             1 
     7 b5           *              0             0             1 
     8 b6           *              0             0             1 
     9 b7           *              0             0             1 

Integer feasibility conditions:

KKT.PE: max.abs.err = 0.00e+00 on row 0
        max.rel.err = 0.00e+00 on row 0
        High quality

KKT.PB: max.abs.err = 0.00e+00 on row 0
        max.rel.err = 0.00e+00 on row 0
        High quality

End of output
