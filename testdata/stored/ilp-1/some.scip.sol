solution status: optimal solution found
objective value:                                    0
b1                                                  1 	(obj:0)
b2                                                  1 	(obj:0)
b7                                                  1 	(obj:0)
x2                                                  2 	(obj:0)
x1                                                  1 	(obj:0)
