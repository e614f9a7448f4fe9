"""The linear relaxation of "u before v" and "k between i and j", for every problem but uca.

Floats only propose multipliers. `duals` turns them into integers, whose bound is exact however wrong they are.
"""
