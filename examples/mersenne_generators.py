"""Random number generators with a proved period, one for each Mersenne prime from 2^60 to 2^700.

If 2^k − 1 is prime, every irreducible polynomial of degree k is primitive. The sieve lists the
exponents, the prover decides each 2^k − 1, and the checker confirms every answer.
"""

from itertools import islice

from quod.primes import iter_primes, prove
from quod.recurrences import find
from quod.verify import verify

for k in iter_primes(60, 700):
    primality = prove(2**k - 1)
    if not verify(primality.certificate).holds:
        raise SystemExit(f"the certificate for 2^{k} − 1 does not hold")
    if primality.is_prime:
        recurrence = find(degree=k, seed=k)
        verdict = verify(recurrence.certificate)
        print(verdict.claim, "Checked." if verdict.holds else "NOT CONFIRMED.")
        print("  Its first bytes:", *islice(recurrence.stream(8), 8))
