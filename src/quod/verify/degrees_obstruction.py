"""No simple graph, or no connected one, has these degrees. The evidence names the reason.

- ``odd-sum``: every edge adds 2 to the sum of the degrees.
- ``erdos-gallai``, with ``k``: the k largest degrees are more than k vertices can get from one
  another, k(k − 1), and from each other vertex, min(k, its degree).
- ``isolated-vertex`` and ``too-few-edges`` rule out connected graphs only.
"""

from typing import Any

from quod.verify._degrees import claimed_degrees, claims_connected, matches, subject
from quod.verify._fields import Rejected, field, integer, require

__all__ = ["INPUT", "VERSIONS", "check", "describe", "matches"]

VERSIONS = (1,)
INPUT = "degree sequence"


def describe(claim: Any) -> str:
    return f"No {subject(claim)}."


def check(claim: Any, evidence: Any) -> None:
    degrees, reason = sorted(claimed_degrees(claim), reverse=True), field(evidence, "reason")
    if reason == "odd-sum":
        require(sum(degrees) % 2, "the sum of the degrees is even")
    elif reason == "erdos-gallai":
        k = integer(field(evidence, "k"), "k", 1, len(degrees))
        capacity = k * (k - 1) + sum(min(k, degree) for degree in degrees[k:])
        require(sum(degrees[:k]) > capacity, f"inequality {k} of Erdős and Gallai holds")
    elif reason in ("isolated-vertex", "too-few-edges"):
        require(claims_connected(claim), "this reason rules out connected graphs only")
        if reason == "isolated-vertex":
            require(len(degrees) > 1 and degrees[-1] == 0, "no vertex is cut off from the others")
        else:
            require(sum(degrees) < 2 * (len(degrees) - 1), "there are enough edges for a tree")
    else:
        raise Rejected("the reason is unknown")
