Model status
Optimal

# Primal solution values
Feasible
Objective 0
# Columns 9
x1 0
x2 1
b1 0
b2 0
b3 0
b4 1
b5 0
b6 0
b7 0
# Rows 16
r1 0
r2 1
r3 0
r4 1
r5 1
r6 -1
r7 1
r8 1
r9 -1
r10 0
r11 0
r12 0
r13 0
r14 0
r15 0
r16 1

# Dual solution values
None

# Basis
HiGHS_basis_file v2
None
