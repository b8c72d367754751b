"""``quod recurrence``: uniform recurrences, matrix powers modulo 4, and the FPGA design."""

from quod.cli import recurrence_find, recurrence_power, recurrence_stream, recurrence_verilog
from quod.cli.options import Parser


def configure(parser: Parser) -> None:
    parser.set_example("quod recurrence find --degree 127\nquod recurrence stream x^4+x+1 --bits 8")
    for commands in (recurrence_find, recurrence_stream, recurrence_power, recurrence_verilog):
        commands.add_commands(parser)
