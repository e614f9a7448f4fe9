"""Pictures as lists of shapes, which become SVG with the standard library alone, or PNG with matplotlib."""
