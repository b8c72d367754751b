"""The checkers: each gives a verdict or a Quod error, and never confirms a false claim."""

import functools

from fuzz._forgery import Forger
from fuzz._truth import is_refuted
from fuzz.target import Target
from quod.certificate import Certificate
from quod.errors import QuodError
from quod.verify import KINDS, verify


def _run(forger: Forger, data: bytes) -> None:
    try:
        certificate = Certificate.from_json(data.decode(errors="replace"))
        verdict = verify(certificate)
    except QuodError:
        return
    if verdict.holds:
        assert not is_refuted(certificate), f"a false claim holds: {verdict.claim}"
        forger.remember(data)


def _seeds(kind: str) -> list[bytes]:
    # Imported here, so that a worker does not spend its time instrumenting the solvers.
    from fuzz._certificates import small_certificates

    return [c.to_json().encode() for c in small_certificates() if c.kind == kind]


def _target(kind: str) -> Target:
    forger = Forger()
    return Target(functools.partial(_run, forger), functools.partial(_seeds, kind), forger.mutate)


TARGETS = {kind: _target(kind) for kind in KINDS}
