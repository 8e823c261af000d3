Problem:    
Rows:       5
Columns:    5 (5 integer, 4 binary)
Non-zeros:  11
Status:     INTEGER EMPTY
Objective:  none = 0 (MINimum)

   No.   Row name        Activity     Lower bound   Upper bound
------ ------------    ------------- ------------- -------------
     1 r1                          0             0             = 
     2 r2                          0             1             = 
     3 r3                          0             0               
     4 r4                          0             1             = 
     5 r5                          0             1             = 

   No. Column name       Activity     Lower bound   Upper bound
------ ------------    ------------- ------------- -------------
     1 x1           *              0             0             1 
     2 x2           *              0             1             3 
     3 b1           *              0             0             1 
     4 b2           *              0             0             1 
     5 b3           *              0             0             1 

Integer feasibility conditions:

KKT.PE: max.abs.err = 0.00e+00 on row 0
        max.rel.err = 0.00e+00 on row 0
        High quality

KKT.PB: max.abs.err = 1.00e+00 on row 2
        max.rel.err = 5.00e-01 on row 2
        SOLUTION IS INFEASIBLE

End of output
