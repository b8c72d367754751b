"""Recurrences term by term."""

from collections import Counter


def states(coefficients, start, bits):
    state = tuple(value % 2**bits for value in start)
    while True:
        yield state
        state = (*state[1:], sum(a * u for a, u in zip(coefficients, state, strict=True)) % 2**bits)


def plain_terms(coefficients, start, bits):
    return (state[0] for state in states(coefficients, start, bits))


def whole_period(coefficients, start, bits):
    run = states(coefficients, start, bits)
    first = next(run)
    return [first[0], *(state[0] for state in iter(run.__next__, first))]


def is_uniform(coefficients, start, bits):
    counts = Counter(whole_period(coefficients, start, bits))
    return len(counts) == 2**bits and len(set(counts.values())) == 1
