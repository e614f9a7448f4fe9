"""The study behind docs/findings.md. `make findings` runs it."""
