import pytest
from hypothesis import given
from hypothesis import strategies as st

from quod import InputError, LimitError
from quod._integers import from_decimal, jsonable, to_decimal, whole_number
from quod.formats import parse_integer


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1e12", 10**12),
        ("2^64-59", 2**64 - 59),
        ("2^64-1e9", 2**64 - 10**9),
        ("1_000", 1000),
        ("2^3^2", 512),
        ("-2^2", -4),
        (" 3 * (4 + 1) ", 15),
        ("1.5E3", 1500),
        ("1200e-2", 12),
        ("0xff", 255),
        ("007", 7),
    ],
)
def test_expressions(text, value):
    assert parse_integer(text) == value


@pytest.mark.parametrize(
    "text", ["", "2.5", "1,000", "1 000", "7/2", "1/0", "2^-1", "(1", "1+", "inf", "٣", "1e-3"]
)
def test_what_is_no_integer(text):
    with pytest.raises(InputError, match="is not an integer"):
        parse_integer(text)


@pytest.mark.parametrize("text", ["9^9^9", "1e999999999999", "(" * 999 + "1", "-" * 999 + "1"])
def test_huge_expressions_are_refused(text):
    with pytest.raises(LimitError):
        parse_integer(text)


@given(st.integers(), st.integers(0, 9000))
def test_decimal_round_trip_past_pythons_digit_limit(number, zeros):
    value = number * 10**zeros
    assert to_decimal(value) == (f"{number}{'0' * zeros}" if number else "0")
    assert from_decimal(to_decimal(value)) == parse_integer(to_decimal(value)) == value


def test_json_integers_become_strings_beyond_2_to_53():
    assert jsonable([2**53, 2**53 + 1, -(2**53) - 1]) == [2**53, f"{2**53 + 1}", f"{-(2**53) - 1}"]


@pytest.mark.parametrize("value", [True, 2.0, "2", None, -1])
def test_whole_number_refuses(value):
    with pytest.raises(InputError, match="n must be"):
        whole_number(value, "n")
