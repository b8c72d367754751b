"""The links that leave one n: curve orders by Cornacchia, batched trial division, Fermat tests.

Orders are cheaper than tests. So an attempt makes more orders than it expects to test, and tests
first those that would bring the proof furthest for the cost of their curve.
"""

import functools
import itertools
import math
from collections.abc import Sequence

import gmpy2
from gmpy2 import mpz

from quod._kernels import ecpp as kernel
from quod.primes._ecpp import discriminants
from quod.primes._ecpp.discriminants import Discriminant
from quod.primes._ecpp.links import Big, Link
from quod.primes._ecpp.powers import GROUP, Workers, to_bytes
from quod.primes._ecpp.roots import Residues
from quod.primes._trial import prime_products, rough_parts
from quod.verify.prime import exceeds_curve_bound

# These were tuned from 300 to 1000 digits, where the time is flat around them.
_SURPLUS = 2.5  # orders made, for each that is expected to be tested
_POWERS_PER_BIT = 3  # the cost of descending one bit
_FERTILITY_BITS = 4  # the worth of e times as many discriminants
_BITS_PER_ROUND = 450  # a larger n may take more rounds of discriminants in one attempt
_BATCH = 1024


class LinkFinder:
    """Attempts to leave n. What an attempt finds depends on n and on its number alone."""

    def __init__(self, n: int, workers: Workers) -> None:
        self._n = mpz(n)
        self._workers = workers
        self._residues = Residues(n)
        self._rounds = discriminants.rounds(self._n, workers.deadline)
        self._plans: list[list[Discriminant]] = []
        self._roots: dict[tuple[int, ...], Big] = {}
        bits = self._n.bit_length()
        # Trial division goes to 2¹⁹ at 300 digits, and to 2²³ at 1000.
        self._trial_bits = min(max(10, round(2.4 * math.log2(bits) - 5)), 26)

    def attempt(self, number: int) -> list[Link]:
        """Some links, or none. Each attempt has discriminants that no earlier one had."""
        while len(self._plans) <= number:
            self._plans.append(self._next_plan())
        return self._test(self._candidates(self._orders(self._plans[number])))

    def _next_plan(self) -> list[Discriminant]:
        bits = self._n.bit_length()
        # By Mertens' theorem, trial division leaves one order in so many prime.
        wanted = _SURPLUS * bits / (1.781 * self._trial_bits)
        plan: list[Discriminant] = []
        for found in itertools.islice(self._rounds, 2 + bits // _BITS_PER_ROUND):
            plan += found
            if (wanted := wanted - sum(entry.expected_orders for entry in found)) <= 0:
                break
        return plan

    def _orders(self, plan: Sequence[Discriminant]) -> dict[Big, int]:
        """The curve orders, each with its discriminant."""
        primes = {p for entry in plan for p in entry.factors}
        self._residues.prepare_square_roots(primes, self._workers)
        orders = {}
        for value, factors, _ in plan:
            self._workers.deadline.check()
            for trace in traces(self._n, value, self._square_root(factors)):
                orders[self._n + 1 - trace] = value
        return orders

    def _square_root(self, factors: tuple[int, ...]) -> Big:
        """The root of a product, built from the stored roots of its parts."""
        if factors not in self._roots:
            if len(factors) == 1:
                root = self._residues.square_root(factors[0])
            else:
                root = self._square_root(factors[:-1]) * self._square_root(factors[-1:]) % self._n
            self._roots[factors] = root
        return self._roots[factors]

    def _candidates(self, orders: dict[Big, int]) -> list[Link]:
        """Links whose q is untested, the most promising first."""
        n, all_orders = self._n, list(orders)
        parts = max(self._workers.count(n), len(orders) // _BATCH)
        batches = [batch for i in range(parts) if (batch := all_orders[i::parts])]
        deadline, products = self._workers.deadline, []
        for product in prime_products(1 << self._trial_bits):
            deadline.check()
            products.append(product)
        strip = functools.partial(rough_parts, products=products, deadline=deadline)
        links = [
            Link(n, orders[order], order // q, q)
            for batch, rough in zip(batches, self._workers.map(strip, batches, n), strict=True)
            for order, q in zip(batch, rough, strict=True)
            if q < order and (q * q > n << 8 or exceeds_curve_bound(q, n))
        ]
        return sorted(links, key=lambda link: (distance(link.q) + toll(link), link))

    def _test(self, candidates: Sequence[Link]) -> list[Link]:
        """The probable primes of the first group that has any."""
        wave = GROUP * self._workers.count(self._n)
        for start in range(0, len(candidates), wave):
            links = candidates[start : start + wave]
            powers = self._workers.powers([(3, link.q - 1, link.q) for link in links])
            if passed := [i for i, power in enumerate(powers) if power == 1]:
                return [
                    Link(*map(int, links[i])) for i in passed if i // GROUP == passed[0] // GROUP
                ]
        return []


def distance(n: Big) -> float:
    """The work that is left at n, in bits to descend."""
    return float(n.bit_length() - _FERTILITY_BITS * discriminants.fertility(n))


def toll(link: Link) -> float:
    """The cost of a link's curve beyond the cheapest, in the bits that the same work would gain."""
    return discriminants.curve_cost(link.discriminant, link.n) / _POWERS_PER_BIT


def traces(n: Big, discriminant: int, root: Big) -> list[Big]:
    """Every t with 4n = t² + |D|v², given a square root of D modulo n (Cornacchia)."""
    if (root ^ discriminant) & 1:
        root = n - root
    doubled, limit = _cornacchia_bounds(n)
    pair = kernel.descend(doubled, to_bytes(root), limit.bit_length())
    a, t = mpz.from_bytes(pair[0], "little"), mpz.from_bytes(pair[1], "little")
    while t > limit:
        a, t = t, a % t
    square, rest = divmod(4 * n - t * t, -discriminant)
    if rest or not gmpy2.is_square(square):
        return []
    v = gmpy2.isqrt(square)
    others = {-3: [(t + 3 * v) // 2, (t - 3 * v) // 2], -4: [2 * v]}.get(discriminant, [])
    return [sign * trace for trace in (t, *others) for sign in (1, -1)]


@functools.lru_cache(maxsize=1)
def _cornacchia_bounds(n: Big) -> tuple[bytes, Big]:
    return to_bytes(2 * n), gmpy2.isqrt(4 * n)
