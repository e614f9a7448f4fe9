"""Exact methods: SCIP models, subset programs and proofs of optimality."""
