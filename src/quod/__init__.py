"""Exact combinatorics and number theory, with certificates that a small checker confirms.

Each subject is a subpackage, such as `quod.coloring`; `quod.verify` holds the checkers.
"""

from quod.errors import InputError, LimitError, QuodError, QuodWarning, UndecidedError

__version__ = "0.1.0"
__all__ = ["InputError", "LimitError", "QuodError", "QuodWarning", "UndecidedError"]
