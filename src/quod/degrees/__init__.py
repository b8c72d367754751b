"""Degree sequences of simple graphs: test, realise, list and count."""

from quod.degrees.checking import Verdict, is_graphical
from quod.degrees.counting import COUNT_METHODS, SequenceCounts, count_passing, count_sequences
from quod.degrees.formulas import (
    Rainbow,
    count_by_rainbow,
    count_even,
    count_regular,
    mean_run_length,
    rainbow,
)
from quod.degrees.listing import graphical_sequences
from quod.degrees.methods import CHECK_METHODS, FILTERS
from quod.degrees.obstructions import Obstruction
from quod.degrees.realization import Realization, realize

__all__ = [
    "CHECK_METHODS",
    "COUNT_METHODS",
    "FILTERS",
    "Obstruction",
    "Rainbow",
    "Realization",
    "SequenceCounts",
    "Verdict",
    "count_by_rainbow",
    "count_even",
    "count_passing",
    "count_regular",
    "count_sequences",
    "graphical_sequences",
    "is_graphical",
    "mean_run_length",
    "rainbow",
    "realize",
]
