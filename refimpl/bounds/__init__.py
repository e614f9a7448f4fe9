"""Every lower bound but the paper's relaxations: the linear ordering relaxation, and packings."""
