def decide(
    variables: int, formula: bytes, steps: int, seconds: float
) -> tuple[bool | None, list[int], bytes]:
    """Whether it is satisfiable (None past `steps`), the true variables, and the log."""

def trim(variables: int, formula: bytes, log: bytes, seconds: float) -> tuple[list[int], bytes]:
    """The positions of the clauses that the refutation uses, ascending, and its packed lemmas."""
