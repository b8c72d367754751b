"""The papers' headline results, recomputed and set beside the published values.

A module here holds one paper's published values. Nothing but the comparison reads them.
"""

from quod.reproduce._run import SUBJECTS, Comparison, reproduce

__all__ = ["SUBJECTS", "Comparison", "reproduce"]
