"""What a fuzz target is. Any module of this package may list some in ``TARGETS``."""

import importlib
import pkgutil
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Target:
    """Any exception from `run` is a finding, and so is a crash, a hang or too much memory.

    `mutate(data, max_size, seed)` is a libFuzzer custom mutator, for input with a structure.
    """

    run: Callable[[bytes], None]
    seeds: Callable[[], Iterable[bytes]]
    mutate: Callable[[bytes, int, int], bytes] | None = None


def load_target(name: str) -> Target:
    """The target ``module.key``, importing no other module of targets."""
    module, _, key = name.partition(".")
    return _targets_of(module)[key]


def all_targets() -> dict[str, Target]:
    """Every target, named ``module.key``."""
    modules = (module.name for module in pkgutil.iter_modules([str(Path(__file__).parent)]))
    return {
        f"{module}.{key}": target
        for module in modules
        if not module.startswith("_")
        for key, target in _targets_of(module).items()
    }


def _targets_of(module: str) -> dict[str, Target]:
    return getattr(importlib.import_module(f"fuzz.{module}"), "TARGETS", {})
