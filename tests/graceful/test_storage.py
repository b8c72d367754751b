"""Levels on disk: spilling under a memory limit, and checkpoints."""

import os
import shutil
import tempfile

import pytest

from quod import InputError, LimitError
from quod.graceful import _level, count_permutations, sample_permutations

G36 = 1108133518300512  # OEIS A006967
TIGHT = 4_500_000


class PulledPlug(Exception):
    pass


def stop_after(levels):
    def progress(done, total):
        if done == levels:
            raise PulledPlug

    return progress


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    folder = tmp_path / "scratch"
    folder.mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    return folder


@pytest.mark.parametrize("jobs", [1, 3])
def test_spilling_changes_nothing_and_leaves_nothing(jobs, scratch):
    result = count_permutations(36, memory_limit=TIGHT, jobs=jobs)
    assert result.count == G36
    assert result.spilled_levels >= 3
    assert not os.listdir(scratch)


def test_spilling_with_wide_multiplicities():
    result = count_permutations(64, 16, 48, memory_limit=2 * TIGHT)
    assert (result.count, result.spilled_levels > 0) == (1172380428523169632220649, True)


def test_samples_do_not_depend_on_threads_or_spilling():
    roomy = list(sample_permutations(32, count=20, seed=5, jobs=1))
    assert list(sample_permutations(32, count=20, seed=5, jobs=3, memory_limit=6_000_000)) == roomy


def test_a_full_disk_is_a_clear_error(monkeypatch):
    monkeypatch.setattr(_level, "free_disk", lambda folder: 0)
    with pytest.raises(LimitError, match="free space"):
        count_permutations(36, memory_limit=TIGHT)


@pytest.mark.parametrize(("before", "after"), [(None, None), (TIGHT, None), (None, TIGHT)])
def test_a_count_resumes_at_its_level(tmp_path, before, after):
    folder, seen = tmp_path / "work", []
    with pytest.raises(PulledPlug):
        count_permutations(36, checkpoint=folder, memory_limit=before, progress=stop_after(30))
    resumed = count_permutations(
        36, checkpoint=folder, memory_limit=after, progress=lambda done, _: seen.append(done)
    )
    assert (resumed.count, seen) == (G36, [31, 32, 33, 34, 35])
    assert len(os.listdir(folder)) == 4
    assert count_permutations(36, checkpoint=folder, time_limit=0).count == G36


def test_a_level_that_was_half_written_is_passed_over(tmp_path):
    early, late = tmp_path / "early", tmp_path / "late"
    for folder, levels in ((early, 10), (late, 11)):
        with pytest.raises(PulledPlug):
            count_permutations(20, checkpoint=folder, progress=stop_after(levels))
    shutil.copy(late / "level-8.index.record", early)
    assert count_permutations(20, checkpoint=early).count == 3497344


def test_foreign_and_damaged_checkpoints_are_refused(tmp_path):
    folder = tmp_path / "work"
    count_permutations(12, checkpoint=folder)
    with pytest.raises(InputError, match="another job"):
        count_permutations(12, 3, checkpoint=folder)
    record = folder / "level-0.states.record"
    record.write_bytes(record.read_bytes().replace(b"\0", b"\1", 1))
    with pytest.raises(InputError, match="damaged"):
        count_permutations(12, checkpoint=folder)
