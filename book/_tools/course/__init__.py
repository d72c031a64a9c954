"""The notebooks that readers get: their pages, their exercises' checks and the pack."""
