"""Graceful permutations (counted, listed, sampled and glued) and graceful labelings of graphs."""

from quod.graceful.counting import COUNT_METHODS, PermutationCount, count_permutations
from quod.graceful.gluing import GrowthBound, glue, growth_bound, is_graceful_permutation
from quod.graceful.labeling import Labeling, label
from quod.graceful.listing import permutations
from quod.graceful.sampling import sample_permutations

__all__ = [
    "COUNT_METHODS",
    "GrowthBound",
    "Labeling",
    "PermutationCount",
    "count_permutations",
    "glue",
    "growth_bound",
    "is_graceful_permutation",
    "label",
    "permutations",
    "sample_permutations",
]
