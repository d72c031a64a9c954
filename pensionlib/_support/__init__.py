"""What the model needs and the book does not teach: checks, arrays, memory and random numbers."""
