"""The book's diagrams. Each module draws one, with `draw()`, and describes it in `ALT`."""
