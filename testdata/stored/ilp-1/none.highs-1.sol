Columns
    Index Status        Lower        Upper       Primal         Dual  Type        Name
        0                   0            1                            Integer     x1
        1                   1            3                            Integer     x2
        2                   0            1                            Integer     b1
        3                   0            1                            Integer     b2
        4                   0            1                            Integer     b3
Rows
    Index Status        Lower        Upper       Primal         Dual  Name
        0                   0            0                            r1
        1                   1            1                            r2
        2                   0          inf                            r3
        3                   1            1                            r4
        4                   1            1                            r5

Model status: Infeasible

Objective value: inf
