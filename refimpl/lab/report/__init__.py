"""Findings as a table, as JSON, and as a page that is drawn from that JSON alone."""
