import hashlib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from quod.errors import InputError
from quod.runner import Checkpoint
from quod.runner._values import decode, encode

ATOMS = st.none() | st.booleans() | st.integers() | st.text() | st.binary() | st.just("$int")
VALUES = st.recursive(
    ATOMS | st.floats(allow_nan=False),
    lambda inner: st.lists(inner) | st.tuples(inner, inner) | st.dictionaries(ATOMS, inner),
    max_leaves=8,
)


def content(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def assert_refused_untouched(folder, phrase, kind="job", n=5):
    before = content(folder)
    with pytest.raises(InputError, match=phrase):
        Checkpoint(folder, kind, {"n": n})
    assert content(folder) == before


@pytest.fixture
def folder(tmp_path):
    Checkpoint(tmp_path, "job", {"n": 5}).put("a", [1, (2, 2**64)])
    return tmp_path


@given(VALUES)
def test_values_come_back_exactly(value):
    assert repr(decode(encode(value))) == repr(value)


def test_records(folder):
    store = Checkpoint(folder, "job", {"n": 5})
    store.put("huge", -(10**5000))
    store.put_chunks("blob", [b"x" * 2**20, memoryview(b"yz")])
    store.put("empty", b"")
    store.discard("a")
    store = Checkpoint(folder, "job", {"n": 5})
    assert store.names() == ["blob", "empty", "huge"]
    assert store.get("huge") == -(10**5000)
    assert list(store.get_chunks("blob")) == [b"x" * 2**20, b"yz"]
    assert (store.get("empty"), store.get("a", 7)) == (b"", 7)
    with pytest.raises(InputError, match="cannot name"):
        store.put("../a", 1)


def test_version_1_is_laid_out_as_documented(folder):
    manifest = b'{"format":"quod-checkpoint","version":1,"kind":"job","parameters":{"n":5}}\n'
    body = b'json\n[1,{"$tuple":[2,{"$int":"18446744073709551616"}]}]'
    seal = hashlib.sha256(manifest + b"a\n" + body).hexdigest().encode()
    assert content(folder) == {"checkpoint.json": manifest, "a.record": body + b"\n" + seal}


def test_another_job_is_refused(folder):
    assert_refused_untouched(folder, "another job, of kind 'job'", kind="other")
    assert_refused_untouched(folder, "another job, in which 'n' is '5'", n=6)


@pytest.mark.parametrize("name", ["a.record", "checkpoint.json"])
def test_any_damage_is_refused(folder, name):
    whole = (folder / name).read_bytes()
    for i in range(len(whole)):
        for damaged in (whole[:i], whole[:i] + bytes([whole[i] ^ 1]) + whole[i + 1 :]):
            (folder / name).write_bytes(damaged)
            assert_refused_untouched(folder, "damaged|another job|version")


def test_a_renamed_record_is_refused(folder):
    (folder / "a.record").rename(folder / "b.record")
    assert_refused_untouched(folder, "remove b.record")


def test_a_folder_of_other_files_is_refused(folder):
    (folder / "checkpoint.json").unlink()
    assert_refused_untouched(folder, "not empty")
    with pytest.raises(InputError, match="not a folder"):
        Checkpoint(folder / "a.record", "job", {})


def test_a_draft_left_by_a_crash_is_ignored(folder):
    (folder / ".quod-0123.tmp").write_bytes(b"json\n[1,")
    assert Checkpoint(folder, "job", {"n": 5}).names() == ["a"]


def test_a_checkpoint_is_named_by_a_path():
    with pytest.raises(InputError, match="not the name of a file"):
        Checkpoint(5, "example", {})
