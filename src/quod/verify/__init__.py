"""The checkers: plain Python that imports no solver and no kernel.

One module checks one kind of certificate. It defines

- ``VERSIONS``, the versions of its layout that it reads;
- ``describe(claim)``, the claim in words;
- ``check(claim, evidence)``, which raises `Rejected` unless the evidence proves the claim;
- ``INPUT``, the name of the type of its input, and ``matches(claim, data)``, which says whether
  the claim is about that input;
- optionally ``reading_options(claim)``, the arguments that the input's reader needs.
"""

import importlib
from dataclasses import dataclass
from types import ModuleType

from quod.certificate import Certificate
from quod.errors import InputError, quote
from quod.verify._fields import Rejected

__all__ = ["KINDS", "Verdict", "verify"]

KINDS: tuple[str, ...] = (
    "coloring",
    "clique",
    "settlement",
    "coloring-nullstellensatz",
    "coloring-refutation",
    "degrees-realization",
    "degrees-obstruction",
    "graceful-labeling",
    "graceful-obstruction",
    "coloring-tower",
    "chromatic-number",
    "nullstellensatz",
    "polynomial-solution",
    "pairsum-labels",
    "pairsum-cases",
    "pairsum-set",
    "prime",
    "not-prime",
    "uniform-recurrence",
    "extremes",
)


@dataclass(frozen=True)
class Verdict:
    """Whether a certificate holds, its claim in words, and why not if it does not."""

    holds: bool
    claim: str
    reason: str | None = None

    def __bool__(self) -> bool:
        return self.holds


def verify(certificate: Certificate, about: object = None) -> Verdict:
    """Check that the evidence proves the claim, and that the claim is `about` a given input.

    A kind or version that this release does not know raises `InputError`.
    """
    checker = checker_for(certificate)
    claim = "The claim cannot be read."
    try:
        claim = checker.describe(certificate.claim)
        if about is not None and not checker.matches(certificate.claim, about):
            return Verdict(False, claim, f"it is about another {checker.INPUT}")
        checker.check(certificate.claim, certificate.evidence)
    except Rejected as rejection:
        return Verdict(False, claim, str(rejection))
    return Verdict(True, claim)


def checker_for(certificate: Certificate) -> ModuleType:
    """The module that checks this kind and version."""
    if certificate.kind not in KINDS:
        raise InputError(f"this release knows no certificate of kind {quote(certificate.kind)}")
    checker = importlib.import_module(f"quod.verify.{certificate.kind.replace('-', '_')}")
    if certificate.version not in checker.VERSIONS:
        raise InputError(
            f"this release cannot read version {quote(certificate.version)} "
            f"of {certificate.kind} certificates"
        )
    return checker
