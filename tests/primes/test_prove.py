"""The prover as a whole: verdicts, repeatability, resuming, and recovery from bad luck."""

import math
import time

import gmpy2
import pytest
from hypothesis import given
from hypothesis import strategies as st

from quod import InputError, UndecidedError
from quod.primes import PROOF_METHODS, prove
from quod.primes._ecpp.links import Link
from quod.primes._ecpp.orders import LinkFinder
from quod.primes._stoppable import in_own_process
from quod.runner import Checkpoint, Deadline
from quod.verify import verify
from tests.primes.helpers import plain_sieve, proof, random_prime
from tests.support import stored

# The least strong pseudoprime to the first 13 primes (Sorenson and Webster).
PSEUDOPRIME = 3317044064679887385961981
CARMICHAEL = math.prod(k * 1000000511 + 1 for k in (6, 12, 18))


def checked(n, **options):
    result = prove(n, **{"jobs": 1, **options})
    assert verify(stored(result.certificate), about=n)
    assert result.certificate.kind == ("prime" if result.is_prime else "not-prime")
    return result


@pytest.mark.parametrize("n", [2, 3, 2007193456621, 2**64 - 59, 2**64 + 13, 2**89 - 1, 2**127 - 1])
def test_primes(n):
    assert checked(n).is_prime == bool(gmpy2.is_prime(n))


def test_small_numbers():
    assert [n for n in range(2000) if checked(n)] == plain_sieve(1999)


@pytest.mark.parametrize(
    "n",
    [
        561,
        3825123056546413051,
        2**64,
        2**67 - 1,
        2**128 + 1,
        PSEUDOPRIME,
        CARMICHAEL,
        1093**2,
        1000003**2,
        (2**89 - 1) ** 2,
        (2**61 - 1) ** 3,
    ],
)
def test_a_composite_gets_a_factor_or_a_witness(n):
    result = checked(n)
    assert result.is_prime is False
    assert (result.factor is None) != (result.witness is None)


@given(st.integers(2**64, 2**130), st.booleans())
def test_verdicts_agree_with_gmp(n, go_to_a_prime):
    n = int(gmpy2.next_prime(n)) if go_to_a_prime else n
    assert checked(n).is_prime == bool(gmpy2.is_prime(n))


def test_primes_with_awkward_arithmetic():
    # Many twos in n − 1; every small prime a square; almost no small prime a square.
    modulus = 8 * int(gmpy2.primorial(150))
    odd_primes = plain_sieve(150)[1:]
    non_residues = [next(r for r in range(p) if gmpy2.jacobi(r, p) == -1) for p in odd_primes]
    barren = sum(
        r * (modulus // p) * pow(modulus // p, -1, p)
        for r, p in zip(non_residues, odd_primes, strict=True)
    )
    barren = next(n for k in range(16) if (n := barren + k * (modulus // 16)) % 8 == 7)
    progressions = [range(r, 10**4 * modulus, modulus) for r in (1, barren % modulus)]
    for n in (3 * 2**276 + 1, *(next(filter(gmpy2.is_prime, numbers)) for numbers in progressions)):
        assert checked(n).is_prime


def test_the_plain_method():
    assert checked(random_prime(170), method="atkin").is_prime


def test_the_certificate_depends_on_the_seed_alone(monkeypatch):
    n = random_prime(720)
    monkeypatch.setenv("QUOD_SIMD", "plain")
    elsewhere = prove(n, jobs=2).certificate
    monkeypatch.delenv("QUOD_SIMD")
    assert elsewhere == proof(720)
    assert checked(random_prime(150), seed=1).certificate != proof(150)


def test_resuming_from_every_stage(tmp_path, monkeypatch):
    n, expected, shares = random_prime(250), proof(250), []

    def stop_at(limit):
        def progress(done, total):
            shares.append(done / total)
            if done / total > limit:
                raise KeyboardInterrupt

        with pytest.raises(KeyboardInterrupt):
            prove(n, checkpoint=tmp_path, progress=progress)

    stop_at(0.3)
    stop_at(0.7)
    monkeypatch.setattr(LinkFinder, "attempt", None)  # the search is on record by now
    assert prove(n, checkpoint=tmp_path).certificate == expected
    assert all(0 <= share <= 1 for share in shares)
    with pytest.raises(InputError, match="another job"):
        prove(random_prime(200), checkpoint=tmp_path)


def test_a_checkpoint_is_not_trusted(tmp_path):
    n = random_prime(150)
    prove(n, checkpoint=tmp_path)
    records = Checkpoint(tmp_path, "prime-proof", {"n": n, "seed": 0})
    name = next(
        name for name in records.names() if name.startswith("curve") and name.endswith(".0")
    )
    records.put(name, {**records.get(name), "x": 1})
    assert prove(n, checkpoint=tmp_path).certificate == proof(150)


def test_the_search_backtracks_from_a_dead_end(monkeypatch):
    dead_end, attempt = proof(200).evidence["steps"][1]["n"], LinkFinder.attempt
    monkeypatch.setattr(
        LinkFinder, "attempt", lambda self, k: [] if self._n == dead_end else attempt(self, k)
    )
    steps = checked(random_prime(200)).certificate.evidence["steps"]
    assert dead_end not in [step["n"] for step in steps]


@pytest.mark.parametrize("q", [PSEUDOPRIME, 2**61 - 1, 2**61 + 1])
def test_the_search_recovers_from_a_false_link(q, monkeypatch):
    n, attempt = random_prime(120), LinkFinder.attempt
    false_link = Link(n, -7, n // q, q)
    monkeypatch.setattr(
        LinkFinder,
        "attempt",
        lambda self, k: [false_link] if (self._n, k) == (n, 0) else attempt(self, k),
    )
    assert checked(n).is_prime


@pytest.mark.parametrize("method", PROOF_METHODS)
def test_a_composite_that_reaches_the_prover_is_still_refuted(method):
    assert checked(PSEUDOPRIME, method=method).witness == 22


@pytest.mark.parametrize(
    "n", [2**2203 - 1, 2**86243 - 1], ids=["in the search", "in the first test"]
)
def test_out_of_time(n):
    result = prove(n, time_limit=0.05)
    assert (result.is_prime, result.certificate) == (None, None)
    with pytest.raises(UndecidedError, match="time limit"):
        bool(result)


@pytest.mark.parametrize(
    "options", [{"n": -7}, {"n": 7.0}, {"n": 7, "method": "aks"}, {"n": 7, "jobs": 0}]
)
def test_bad_arguments(options):
    with pytest.raises(InputError):
        prove(**options)


@pytest.mark.parametrize(("method", "module"), [("ecpp", "search"), ("atkin", "atkin")])
def test_a_process_of_its_own_changes_nothing(method, module, monkeypatch):
    expected = prove(2**89 - 1, method=method, jobs=1).certificate
    monkeypatch.setattr(f"quod.primes._ecpp.{module}._OWN_PROCESS_BITS", 0)
    assert prove(2**89 - 1, method=method, jobs=1).certificate == expected


def deaf(seconds, deadline):
    time.sleep(seconds)


def test_work_that_ignores_the_deadline_is_ended():
    with pytest.raises(UndecidedError):
        in_own_process(deaf, 3600, Deadline(0.01))
