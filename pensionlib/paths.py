"""A released address, which imports and pickles still use. The code is in ``economy``."""

from .economy import Economy, Paths
from .history import _ObservedPaths

__all__ = ["Economy", "Paths", "_ObservedPaths"]
