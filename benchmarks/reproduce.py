"""How long `quod reproduce` takes. It fails if any result disagrees."""

from benchmarks.harness import QUOD, Table, time_command


def run(full: bool) -> None:
    table = Table("`quod reproduce`, on all cores", "")
    for flags in ([], ["--full"]) if full else ([],):
        timing = time_command([*QUOD, "reproduce", *flags], lambda said: said.count(": agrees"), 1)
        table.add(f"{'full' if flags else 'quick'} tier, {timing.answer} results", timing)
