"""The judge for other implementations, and the test vectors. See docs/judge.md and docs/vectors.md."""
