"""The lemma laboratory."""
