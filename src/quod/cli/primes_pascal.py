"""``quod primes pascal``: generalised Pascal triangles."""

from __future__ import annotations

import os
import sys
from collections.abc import Sequence
from typing import Any

from quod import primes
from quod._files import write_text
from quod._integers import to_decimal, whole_number
from quod.cli.options import Arguments, Parser, integer
from quod.cli.output import Exit, counted, say, say_json
from quod.cli.primes_prove import FORMATS, certificate_text
from quod.cli.progress import progress_bar
from quod.errors import InputError, UndecidedError
from quod.runner import Deadline

_PRINTED_ROWS = 7
_DRAWN_ROWS = 250
_SUFFIXES = {"quod": "json", "pari": "gp", "primo": "out"}
# The flags that mean something only beside one of certain others.
_NEEDS = {
    "prove": ["hunt"],
    "min_digits": ["hunt"],
    "certificates": ["prove"],
    "checkpoint": ["prove"],
    "seed": ["prove"],
    "format": ["certificates"],
    "plot": ["modulus"],
    "bound": ["factor", "hunt"],
    "last_row": ["first_row"],
}


def add_commands(group: Parser) -> None:
    parser = group.add_command(
        "pascal",
        _run,
        "rows, factors and primes of a generalised Pascal triangle",
        "quod primes pascal 112 --rows 7\n"
        "quod primes pascal 112 --centre 30 --factor\n"
        "quod primes pascal 112 --first-row 41 937\n"
        "quod primes pascal 112 --hunt 500 --min-digits 200 --prove --certificates proofs\n"
        "quod primes pascal 112 --modulus 7 --plot triangle.png",
    )
    parser.add_argument("base", metavar="BASE", help="digits, as 112 or 1,12,3; Pascal's is 11")

    def number(target: Any, flags: str, metavar: Any, summary: str, **settings: Any) -> None:
        target.add_argument(*flags.split(), metavar=metavar, type=integer, help=summary, **settings)

    task = parser.add_mutually_exclusive_group()
    number(task, "--rows", "N", f"the first N rows (default: {_PRINTED_ROWS})")
    number(task, "--row", "N", "row N; rows and columns count from 0")
    number(task, "--entry", ("ROW", "COLUMN"), "one entry", nargs=2)
    number(task, "--centre --center", "ROW", "the middle entry of a row")
    number(task, "--first-row", "P", "where P first divides an entry past column 1", nargs="+")
    number(task, "--hunt", "ROW", "prime centres and cofactors, in rows [FIRST] LAST", nargs="+")
    shown = parser.add_mutually_exclusive_group()
    shown.add_argument("--factor", action="store_true", help="factor the entries the easy way")
    number(shown, "--modulus", "P", "the entries modulo P")
    number(parser, "--bound", "B", "easy factors are those up to B (default: 2^26)")
    number(parser, "--last-row", "N", "where --first-row gives up (default: 20000)")
    number(parser, "--min-digits", "D", "the shortest cofactor to hunt for (default: 1000)")
    parser.add_argument("--prove", action="store_true", help="prove what the hunt finds")
    parser.add_argument("--certificates", metavar="DIR", help="write those proofs to this folder")
    parser.add_argument("--format", choices=FORMATS, help="their format (default: quod)")
    parser.add_shared("--json", "--plot", "--seed", "--jobs", "--time-limit", "--checkpoint")


def _run(arguments: Arguments) -> Exit:
    triangle = primes.Triangle(arguments.base)
    given = {
        name for name, value in vars(arguments).items() if value is not None and value is not False
    }
    for name, others in _NEEDS.items():
        if name in given and given.isdisjoint(others):
            raise InputError(f"{_flag(name)} needs {' or '.join(map(_flag, others))}")
    if given & {"hunt", "first_row"} and given & {"factor", "modulus"}:
        raise InputError("--factor and --modulus go with --rows, --row, --entry or --centre")
    if arguments.plot:
        if given & {"row", "entry", "centre"}:
            raise InputError("--plot draws whole triangles; give --rows")
        from quod.plot.primes import plot_triangle

        rows = _DRAWN_ROWS if arguments.rows is None else arguments.rows
        plot_triangle(triangle, rows, arguments.modulus, arguments.plot)
        if arguments.json:
            say_json({"answer": arguments.plot})
        return Exit.ANSWERED
    try:
        run = _hunt if arguments.hunt else _first_rows if arguments.first_row else _entries
        return run(triangle, arguments)
    except UndecidedError as error:
        if arguments.json:
            say_json({"answer": None, "reason": str(error)})
        raise


def _flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def _given(arguments: Arguments, *names: str) -> dict[str, Any]:
    return {
        name: getattr(arguments, name) for name in names if getattr(arguments, name) is not None
    }


def _entries(triangle: primes.Triangle, arguments: Arguments) -> Exit:
    if arguments.entry:
        rows = {arguments.entry[0]: [triangle.entry(*arguments.entry)]}
    elif arguments.centre is not None:
        rows = {arguments.centre: [triangle.centre(arguments.centre)]}
    elif arguments.row is not None:
        rows = {arguments.row: list(triangle.row(arguments.row))}
    else:
        count = _PRINTED_ROWS if arguments.rows is None else arguments.rows
        deadline = Deadline(arguments.time_limit)
        for n in range(whole_number(count, "the number of rows")):
            if deadline.expired:
                raise UndecidedError(f"the time limit was reached at row {n}")
            _show(n, triangle.row(n), arguments)
        return Exit.ANSWERED
    _show(*rows.popitem(), arguments)
    return Exit.ANSWERED


def _show(row: int, entries: Sequence[int], arguments: Arguments) -> None:
    is_single = arguments.entry is not None or arguments.centre is not None
    if arguments.modulus is not None:
        modulus = whole_number(arguments.modulus, "the modulus", 2)
        entries = [entry % modulus for entry in entries]
    record: dict[str, Any] = {"answer": entries[0] if is_single else entries, "row": row}
    lines = [" ".join(map(to_decimal, entries))]
    if arguments.factor:
        with progress_bar("Factoring") as progress:
            options = _given(arguments, "bound", "jobs", "time_limit")
            factored = primes.easy_factors(entries, progress=progress, **options)
        described = [_factor_record(entry) for entry in factored]
        record |= described[0] if is_single else {"factorizations": described}
        lines = [
            str(entry) if is_single else f"{row}, {k}: {entry}" for k, entry in enumerate(factored)
        ]
    if arguments.json:
        say_json(record)
    else:
        say(*lines)


def _factor_record(entry: primes.Factorization) -> dict[str, Any]:
    return {name: value for name, value in vars(entry).items() if name != "n"}


def _first_rows(triangle: primes.Triangle, arguments: Arguments) -> Exit:
    deadline, code = Deadline(arguments.time_limit), Exit.ANSWERED
    for divisor in arguments.first_row:
        options = _given(arguments, "last_row")
        place = triangle.first_divisible(divisor, time_limit=deadline.remaining, **options)
        row, column = place or (None, None)
        if arguments.json:
            say_json({"answer": row, "column": column, "divisor": divisor})
        elif place:
            say(f"{divisor}: row {row}, column {column}")
        else:
            say(f"{divisor}: undecided, as it divides no entry up to --last-row")
        code = code if place else Exit.UNDECIDED
    return code


def _hunt(triangle: primes.Triangle, arguments: Arguments) -> Exit:
    if len(arguments.hunt) > 2:
        raise InputError("--hunt takes the last row, or the first and the last")
    first, last = [0, *arguments.hunt][-2:]
    if arguments.certificates is not None:
        os.makedirs(arguments.certificates, exist_ok=True)
    options = _given(arguments, "min_digits", "bound", "seed", "jobs", "time_limit", "checkpoint")
    code = Exit.ANSWERED
    with progress_bar("Hunting") as progress:
        finds = primes.hunt(
            triangle, last, first_row=first, proofs=arguments.prove, progress=progress, **options
        )
        for find in finds:
            _report(find, arguments)
            if find.proof is not None and find.proof.is_prime is None:
                code = Exit.UNDECIDED
    return code


def _report(find: primes.Find, arguments: Arguments) -> None:
    proof = find.proof
    is_prime = True if find.factorization.cofactor == 1 else None
    if proof is not None:
        is_prime = proof.is_prime
        if is_prime and proof.certificate and arguments.certificates is not None:
            name = f"row-{find.row}.{_SUFFIXES[arguments.format or 'quod']}"
            text = certificate_text(proof.certificate, arguments.format)
            write_text(os.path.join(arguments.certificates, name), text)
    if arguments.json:
        details = {"row": find.row, "digits": find.digits, "prime": is_prime}
        say_json({"answer": find.candidate, **details, **_factor_record(find.factorization)})
        return
    kind = {True: "prime", False: "composite", None: "probable prime"}[is_prime]
    terms = [
        f"{p}^{e}" if e > 1 else str(p)
        for p, e in find.factorization.factors
        if p != find.candidate
    ]
    rest = f"a {kind} of {counted(find.digits, 'digit')}"
    if find.factorization.cofactor == 1:
        rest = f"the prime {find.candidate}"
    say(f"row {find.row}: {' * '.join([*terms, rest])}")
    sys.stdout.flush()
