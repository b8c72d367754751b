"""``quod recurrence``: uniform recurrences, matrix powers modulo 4, and the FPGA design."""

import math
import re
from collections.abc import Callable, Iterator
from typing import Any

from quod._files import content_suffix
from quod._integers import to_decimal, whole_number
from quod.cli.options import Arguments, Parser, integer
from quod.cli.output import Exit, output_stream, say, say_json, undecided_as_null
from quod.cli.progress import progress_bar
from quod.errors import InputError
from quod.formats.certificates import read_certificate
from quod.recurrences import METHODS, UniformRecurrence, find

_HARDWARE_FLAGS = (
    ("--width", 28, "entries in one dot product"),
    ("--depth", 32, "stages of a shift register; matrices have width·depth rows"),
    ("--block", 20, "rows and columns of the array"),
    ("--row-stores", 10, "stores for the rows of A"),
)


def configure(parser: Parser) -> None:
    command = parser.add_command(
        "find",
        _find,
        "find a recurrence that is uniformly distributed modulo every power of 2",
        "quod recurrence find --degree 127 --certificate r.json\nquod recurrence find x^4+x+1",
    )
    _add_choice(command)
    command.add_argument(
        "--method", choices=METHODS, default=METHODS[0], help="how the candidates are told apart"
    )
    command.add_argument(
        "--factors",
        metavar="Q,…",
        type=_integers,
        default=(),
        help="known divisors of 2^K - 1, to help prove P primitive",
    )
    command.add_shared("--json", "--certificate", "--jobs", "--time-limit")

    command = parser.add_command(
        "stream",
        _stream,
        "print the terms of a uniform recurrence modulo 2^S",
        "quod recurrence stream --degree 127 --seed 1 --bits 16 --count 5",
    )
    _add_choice(command)
    command.add_argument("--from", dest="saved", metavar="CERTIFICATE", help="one that find saved")
    command.add_argument("-s", "--bits", metavar="S", type=integer, default=32, help="default: 32")
    length = command.add_mutually_exclusive_group()
    length.add_argument("-n", "--count", metavar="N", type=integer, default=20, help="default: 20")
    length.add_argument("--forever", action="store_true", help="until the pipe is closed")
    command.add_argument("--skip", metavar="N", type=integer, default=0, help="begin with term N")
    command.add_argument("--binary", action="store_true", help="write raw little-endian words")
    command.add_shared("--json", "--output", "--time-limit")

    command = parser.add_command(
        "power",
        _power,
        "raise a square matrix to a power modulo 4",
        "quod recurrence power matrix.txt 2^895-2 -o result.npy",
    )
    command.add_argument("file", metavar="FILE", help="rows of integers, or .npy; - for stdin")
    command.add_argument("exponent", metavar="EXPONENT", type=integer, help="any integer")
    command.add_shared("--json", "--output", "--jobs", "--time-limit")

    command = parser.add_command(
        "verilog",
        _verilog,
        "write the FPGA matrix multiplier as Verilog (it has not run on a board)",
        "quod recurrence verilog -o multiplier.v",
    )
    units = ("multiplier", "array", "dot", "mac", "store", "self-test")
    command.add_argument("--unit", choices=units, default=units[0], help="the top module")
    for flag, default, summary in _HARDWARE_FLAGS:
        summary += f" (default: {default})"
        command.add_argument(flag, metavar="N", type=integer, default=default, help=summary)
    command.add_argument(
        "--lanes", metavar="N", type=integer, help="vectors in a memory word (default: up to 4)"
    )
    command.add_argument("--name", help="the name of the top module")
    command.add_shared("--output")


def _add_choice(command: Parser) -> None:
    command.add_argument(
        "polynomial", metavar="P", nargs="?", help="irreducible modulo 2: x^4+x+1, 4,1,0 or 0x13"
    )
    command.add_argument("--degree", metavar="K", type=integer, help="find a P of this degree")
    command.add_argument(
        "--start", metavar="U,…", type=_integers, help="the K + 2 first terms (default: 0,…,0,1)"
    )
    command.add_argument(
        "--seed", metavar="N", type=integer, help="start at random values, and vary the P found"
    )


def _integers(text: str) -> list[int]:
    return [integer(part) for part in re.split(r"[,;\s]+", text.strip())]


def _chosen(arguments: Arguments, **settings: Any) -> UniformRecurrence:
    with progress_bar("Searching") as progress:
        return find(
            arguments.polynomial,
            degree=arguments.degree,
            seed=arguments.seed,
            start=arguments.start,
            time_limit=arguments.time_limit,
            progress=progress,
            **settings,
        )


@undecided_as_null
def _find(arguments: Arguments) -> Exit:
    found = _chosen(
        arguments, method=arguments.method, factors=arguments.factors, jobs=arguments.jobs
    )
    if arguments.certificate:
        found.certificate.save(arguments.certificate)
    if arguments.json:
        details = {
            "degree": found.degree,
            "polynomial": found.polynomial_text,
            "primitive": found.primitive,
        }
        say_json({"answer": found.coefficients, "start": found.start, **details})
        return Exit.ANSWERED
    order, longest = len(found.coefficients), f"2^s·(2^{found.degree} - 1)"
    status = {
        True: f"proved primitive: the period is {longest}",
        False: f"not primitive: the period is a proper divisor of {longest}",
        None: f"not proved primitive (see --factors): the period divides {longest}",
    }
    terms = [_term(a, order - i) for i, a in enumerate(found.coefficients) if a]
    plain = found.start == (0,) * (order - 1) + (1,)
    start = f"{order - 1} zeros, then 1" if plain else " ".join(map(to_decimal, found.start))
    say(
        f"u[n] = {' + '.join(reversed(terms))}",
        f"Start: {start}",
        "Uniformly distributed modulo every 2^s.",
        f"P = {found.polynomial_text} is irreducible, and {status[found.primitive]}.",
    )
    return Exit.ANSWERED


def _term(coefficient: int, lag: int) -> str:
    return f"u[n-{lag}]" if coefficient == 1 else f"{coefficient}·u[n-{lag}]"


@undecided_as_null
def _stream(arguments: Arguments) -> Exit:
    as_npy = content_suffix(arguments.output or "") == ".npy"
    if arguments.json + arguments.binary + as_npy > 1 or (arguments.json and arguments.output):
        raise InputError("choose one of --json, --binary and an --output that ends in .npy")
    if arguments.forever and (arguments.json or arguments.output):
        raise InputError("--forever goes with neither --json nor --output")
    if (arguments.binary or as_npy) and arguments.bits > 64:
        raise InputError("binary output has at most 64 bits a term")
    count = None if arguments.forever else whole_number(arguments.count, "the count")
    recurrence, bits, skip = _to_stream(arguments), arguments.bits, arguments.skip
    if arguments.json:
        say_json({"answer": recurrence.to_numpy(arguments.count, bits, skip=skip).tolist()})
    elif as_npy:
        _save_npy(recurrence.to_numpy(arguments.count, bits, skip=skip), arguments.output)
    else:
        blocks = _cut(recurrence.blocks(bits, skip=skip), count)
        with output_stream(arguments.output) as stream:
            for block in blocks:
                if arguments.binary:
                    stream.write(block.astype(block.dtype.newbyteorder("<")).tobytes())
                else:
                    stream.write("\n".join(map(str, [*block.tolist(), ""])).encode())
    return Exit.ANSWERED


def _to_stream(arguments: Arguments) -> UniformRecurrence:
    choices = (arguments.polynomial, arguments.degree, arguments.seed, arguments.start)
    if arguments.saved is None:
        return _chosen(arguments)
    if any(choice is not None for choice in choices):
        raise InputError("--from names the recurrence and its start, so nothing else may")
    return UniformRecurrence.from_certificate(read_certificate(arguments.saved))


def _cut(blocks: Iterator[Any], count: int | None) -> Iterator[Any]:
    """The blocks, ending after `count` terms."""
    while count is None or count > 0:
        block = next(blocks)
        yield block if count is None or count >= len(block) else block[:count]
        count = None if count is None else count - len(block)


@undecided_as_null
def _power(arguments: Arguments) -> Exit:
    from quod.formats.matrices import read_matrix, write_matrix
    from quod.recurrences import Z4Matrix

    if arguments.json and arguments.output:
        raise InputError("choose one of --json and --output")
    matrix = Z4Matrix(read_matrix(arguments.file))
    with progress_bar("Multiplying") as progress:
        limits = {"jobs": arguments.jobs, "time_limit": arguments.time_limit}
        entries = matrix.power(arguments.exponent, **limits, progress=progress).to_numpy()
    suffix = content_suffix(arguments.output or "")
    if arguments.json:
        say_json({"answer": entries.tolist()})
    elif suffix == ".npy":
        _save_npy(entries, arguments.output)
    else:
        with output_stream(arguments.output) as stream:
            write_matrix(entries, stream, {".csv": ",", ".tsv": "\t"}.get(suffix, " "))
    return Exit.ANSWERED


def _save_npy(array: Any, path: str) -> None:
    import numpy as np

    with output_stream(path) as stream:
        np.lib.format.write_array_header_1_0(
            stream, np.lib.format.header_data_from_array_1_0(array)
        )
        stream.write(array.tobytes())


def _verilog(arguments: Arguments) -> Exit:
    from quod.recurrences import hardware

    width, depth, block = arguments.width, arguments.depth, arguments.block
    lanes = math.gcd(block, 4) if arguments.lanes is None else arguments.lanes
    design = hardware.Design(width, depth, block, arguments.row_stores, lanes)
    units: dict[str, Callable[[], Any]] = {
        "multiplier": lambda: hardware.MatrixMultiplier(design),
        "array": lambda: hardware.MultiplierArray(width, block),
        "dot": lambda: hardware.DotProduct(width),
        "mac": hardware.MultiplyAccumulate,
        "store": lambda: hardware.Store(width, depth, block, lanes),
        "self-test": lambda: hardware.SelfTest(width),
    }
    with progress_bar("Elaborating"):
        verilog = hardware.to_verilog(units[arguments.unit](), arguments.name)
    with output_stream(arguments.output) as stream:
        stream.write(verilog.encode())
    return Exit.ANSWERED
