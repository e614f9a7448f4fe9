"""A result for people: as text, as CSV for a spreadsheet, and as HTML for a notebook."""
