"""The class group of an imaginary quadratic field, as reduced binary quadratic forms."""

import math
from typing import TypeAlias

Form: TypeAlias = tuple[int, int, int]
"""(a, b, c) stands for ax² + bxy + cy²."""


def reduced_forms(discriminant: int) -> list[Form]:
    """One form of each class of a fundamental discriminant, the identity first.

    >>> reduced_forms(-23)
    [(1, 1, 6), (2, -1, 3), (2, 1, 3)]
    """
    forms = set()
    for b in range(discriminant % 2, math.isqrt(-discriminant // 3) + 1, 2):
        product = (b * b - discriminant) // 4
        for a in range(max(b, 1), math.isqrt(product) + 1):
            if product % a == 0:
                forms |= {(a, b, product // a), _reduced(a, -b, discriminant)}
    return sorted(forms)


def compose(first: Form, second: Form) -> Form:
    """The product of two classes, by Dirichlet's formula."""
    (a1, b1, c1), (a2, b2, _) = first, second
    discriminant, mean = b1 * b1 - 4 * a1 * c1, (b1 + b2) // 2
    common, u, v = _bezout(a1, a2)
    divisor, scale, w = _bezout(common, mean)
    b = scale * (u * a1 * b2 + v * a2 * b1) + w * (b1 * b2 + discriminant) // 2
    return _reduced(a1 * a2 // divisor**2, b // divisor, discriminant)


def tower(discriminant: int) -> tuple[list[Form], list[int]]:
    """The classes, ordered along a chain of subgroups, and the chain's prime indices p₁, p₂, ….

    Each run of p₁ classes is a coset of the first subgroup, each run of p₁p₂ of the second, etc.
    """
    classes = reduced_forms(discriminant)
    subgroup, indices = classes[:1], []
    for form in classes:
        while form not in (members := set(subgroup)):
            powers = [form]
            while powers[-1] not in members:
                powers.append(compose(powers[-1], form))
            index = prime_factors(len(powers))[0]
            stride = len(powers) // index
            shifts = powers[stride - 1 : -1 : stride]
            subgroup += [compose(shift, member) for shift in shifts for member in subgroup]
            indices.append(index)
    return subgroup, indices


def prime_factors(number: int) -> list[int]:
    """The prime factors of a small number, ascending, with repeats."""
    factors, divisor = [], 2
    while divisor * divisor <= number:
        if number % divisor:
            divisor += 1
        else:
            factors.append(divisor)
            number //= divisor
    return [*factors, number] if number > 1 else factors


def _reduced(a: int, b: int, discriminant: int) -> Form:
    while True:
        b = a - (a - b) % (2 * a)
        c = (b * b - discriminant) // (4 * a)
        if a < c or (a == c and b >= 0):
            return a, b, c
        a, b = c, -b


def _bezout(a: int, b: int) -> tuple[int, int, int]:
    """(g, u, v) with g = gcd(a, b) = ua + vb, for a > 0."""
    divisor = math.gcd(a, b)
    v = pow(b // divisor, -1, a // divisor)
    return divisor, (divisor - v * b) // a, v
