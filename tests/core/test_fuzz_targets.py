"""Every fuzz target runs on its seeds, without atheris, so that none rots."""

import pytest

from fuzz.target import all_targets

TARGETS = all_targets()


@pytest.mark.filterwarnings("ignore::quod.errors.QuodWarning")
@pytest.mark.parametrize("name", TARGETS)
def test_a_target_passes_on_its_seeds(name):
    seeds = list(TARGETS[name].seeds())
    assert seeds
    for seed in seeds:
        TARGETS[name].run(seed)
