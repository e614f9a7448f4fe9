"""Search and lower bounds side by side, around one best order and one best bound that only improve."""
