"""The paper's algorithms, readable beside it: exact arithmetic, no I/O, no solver calls."""
