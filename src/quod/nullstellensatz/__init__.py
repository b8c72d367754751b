"""NulLA: proving by linear algebra that polynomial equations have no common solution."""

from quod.formats.polynomials import System, as_system, read_system
from quod.nullstellensatz.encodings import coloring_system, independent_set_system
from quod.nullstellensatz.options import NullaOptions
from quod.nullstellensatz.solve import METHODS, NullaResult, nulla

__all__ = [
    "METHODS",
    "NullaOptions",
    "NullaResult",
    "System",
    "as_system",
    "coloring_system",
    "independent_set_system",
    "nulla",
    "read_system",
]
