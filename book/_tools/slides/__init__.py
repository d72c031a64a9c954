"""The lecturer's decks, which borrow their figures and equations from the built book."""
