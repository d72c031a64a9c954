"""What builds the book: its Sphinx extensions, the course pack and the `make` targets."""
