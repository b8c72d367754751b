"""``quod primes prove``."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from quod import primes
from quod._files import write_text
from quod._integers import to_decimal
from quod.cli.options import Arguments, Parser, integer
from quod.cli.output import Exit, say, say_json, warn
from quod.cli.progress import progress_bar
from quod.errors import InputError
from quod.runner import Deadline

if TYPE_CHECKING:
    from quod.certificate import Certificate

FORMATS = ("quod", "pari", "primo")


def add_commands(group: Parser) -> None:
    parser = group.add_command(
        "prove",
        _prove,
        "prove that a number is prime, or that it is not",
        "quod primes prove 10^100+267 --certificate proof.json\n"
        "quod primes prove 2^521-1 --format pari > proof.gp",
    )
    parser.add_argument(
        "number",
        metavar="N",
        type=lambda text: text if text == "-" else integer(text),
        help="a number, or - for one a line on stdin",
    )
    parser.add_argument(
        "--method",
        choices=("ecpp", "atkin"),
        default="ecpp",
        help="the fast search (default), or Atkin's test in its plain form",
    )
    parser.add_argument(
        "--format",
        choices=FORMATS,
        help="the certificate's format; without --certificate, it is printed",
    )
    parser.add_shared("--json", "--certificate", "--seed", "--jobs", "--time-limit")
    parser.add_shared("--checkpoint", "--scheduler")


def certificate_text(certificate: Certificate, style: str | None) -> str:
    from quod.formats import to_pari, to_primo

    if style in (None, "quod"):
        return certificate.to_json() + "\n"
    return to_pari(certificate) if style == "pari" else to_primo(certificate)


def _prove(arguments: Arguments) -> Exit:
    deadline, code = Deadline(arguments.time_limit), Exit.ANSWERED
    for n in _numbers(arguments):
        with progress_bar("Proving") as progress:
            result = primes.prove(
                n,
                method=arguments.method,
                seed=arguments.seed or 0,
                jobs=arguments.jobs,
                time_limit=deadline.remaining,
                checkpoint=arguments.checkpoint,
                scheduler=arguments.scheduler,
                progress=progress,
            )
        _report(result, arguments)
        if result.is_prime is None:
            code = Exit.UNDECIDED
    return code


def _numbers(arguments: Arguments) -> Iterable[int]:
    if arguments.number != "-":
        return [arguments.number]
    from quod.formats.integer_lists import read_integers

    numbers = read_integers("-", least=0)
    if arguments.certificate is None and arguments.checkpoint is None:
        return numbers
    first = next(numbers, None)
    if first is None or next(numbers, None) is not None:
        raise InputError("--certificate and --checkpoint need exactly one number")
    return [first]


def _report(result: primes.Primality, arguments: Arguments) -> None:
    text = None
    if result.certificate is not None and (arguments.certificate or arguments.format):
        if result.is_prime or arguments.format in (None, "quod"):
            text = certificate_text(result.certificate, arguments.format)
        else:
            warn(f"no certificate is written: the format {arguments.format} is for primes only")
    if text is not None and arguments.certificate not in (None, "-"):
        write_text(arguments.certificate, text)
        text = None
    if arguments.json:
        record: dict[str, Any] = {"answer": result.is_prime, "n": result.n, "reason": result.reason}
        record |= {"factor": result.factor, "witness": result.witness}
        say_json(record if text is None else {**record, "certificate": text})
    elif text is not None:
        say(*text.splitlines())
    else:
        verdict = {True: "prime", False: "not prime", None: "undecided"}[result.is_prime]
        say(f"{to_decimal(result.n)} is {verdict}: {result.reason}.")
