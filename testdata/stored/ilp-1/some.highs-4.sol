Model status
Optimal

# Primal solution values
Feasible
Objective 0
# Columns -2
x2 1 1
b4 1 5
