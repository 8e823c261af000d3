Columns
    Index Status        Lower        Upper       Primal         Dual  Type        Name
        0                   0            1            0               Integer     x1
        1                   1            3            1               Integer     x2
        2                   0            1            0               Integer     b1
        3                   0            1            0               Integer     b2
        4                   0            1            0               Integer     b3
        5                   0            1            1               Integer     b4
        6                   0            1            0               Integer     b5
        7                   0            1            0               Integer     b6
        8                   0            1            0               Integer     b7
Rows
    Index Status        Lower        Upper       Primal         Dual  Name
        0                   0            0            0               r1
        1                   1            1            1               r2
        2                   0          inf            0               r3
        3                   1          inf            1               r4
        4                   1          inf            1               r5
        5                  -2          inf           -1               r6
        6                   1            1            1               r7
        7                   1          inf            1               r8
        8                  -3          inf           -1               r9
        9                   0          inf            0               r10
       10                   0          inf            0               r11
       11                   0          inf            0               r12
       12                   0          inf            0               r13
       13                   0          inf            0               r14
       14                   0          inf            0               r15
       15                   1            1            1               r16

Model status: Optimal

Objective value: 0
