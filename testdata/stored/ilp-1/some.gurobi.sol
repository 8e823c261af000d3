# Solution for model none
# Objective value = 0
x1 0
x2 1
b1 0
b2 0
b3 0
b4 1
b5 0
b6 0
b7 0
