"""Independent answers, and PARI as a judge."""

import functools
import math
import random
import subprocess

import gmpy2

from quod.primes import prove


def gp(program):
    command = ["gp", "-q", "-f", "-s", "100M", "-D", "nbthreads=1", "-D", "colors=no"]
    return subprocess.run(
        command, input=program, text=True, capture_output=True, check=True
    ).stdout.strip()


def primesieve(start, stop, *flags):
    command = ["primesieve", str(start), str(stop), "-q", "-t1", *flags]
    return subprocess.run(command, text=True, capture_output=True, check=True).stdout


def primes_between(start, stop):
    """By GMP's test, which is exact below 2⁶⁴."""
    return [n for n in range(start, stop + 1) if gmpy2.is_prime(n)]


@functools.cache
def plain_sieve(stop):
    flags = bytearray([0, 0]) + bytearray([1]) * (stop - 1)
    for p in range(2, math.isqrt(stop) + 1):
        flags[p * p :: p] = bytes(len(range(p * p, stop + 1, p)))
    return [n for n, flag in enumerate(flags) if flag]


def random_prime(bits, seed=0):
    return int(gmpy2.next_prime(random.Random(seed).getrandbits(bits) | 1 << (bits - 1)))


@functools.cache
def proof(bits):
    return prove(random_prime(bits), jobs=1).certificate
