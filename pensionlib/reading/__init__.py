"""Turn a downloaded or typed table of population figures into a Demography."""

from ._read import read_demography

__all__ = ["read_demography"]
