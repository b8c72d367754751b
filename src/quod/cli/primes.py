"""``quod primes``: the sieve, primality proofs, and generalised Pascal triangles."""

from quod.cli import primes_pascal, primes_prove, primes_sieve
from quod.cli.options import Parser


def configure(parser: Parser) -> None:
    parser.set_example("quod primes count 1e10\nquod primes prove 10^100+267 --certificate p.json")
    for commands in (primes_sieve, primes_prove, primes_pascal):
        commands.add_commands(parser)
