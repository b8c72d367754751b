"""What a check costs, beside the compiler's own syntax check of the same file."""

from pathlib import Path

from benchmarks.harness import QUOD, Table, program, time_command

KERNELS = Path(__file__).parent.parent / "kernels"


def run(full: bool) -> None:
    source = KERNELS / "edges" / "simplify.cpp"
    table = Table(f"`quod stl-guard check` of {source.name}", "-fsyntax-only")
    for compiler in ("g++", "clang++") if full else ("g++",):
        alone = [program(compiler), "-std=c++20", f"-I{KERNELS}", "-fsyntax-only", source]
        peer = time_command(alone, answer=None)
        check = [*QUOD, "stl-guard", "check", source, "--std", "c++20", "-I", KERNELS]
        for options in (["--compiler", compiler], ["--compiler", compiler, "--quick"]):
            table.add(" ".join(options[1:]), time_command(check + options, answer=None), peer)
