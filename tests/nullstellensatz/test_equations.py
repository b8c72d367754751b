from fractions import Fraction

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from quod import InputError, LimitError, QuodWarning
from quod.nullstellensatz import as_system


@pytest.mark.parametrize(
    ("text", "plain"),
    [
        ("x1^2 - 1", "x1^2 - 1"),
        ("x**2 == 1  # a comment", "x^2 - 1"),
        ("2x*y = 3y", "2*x*y - 3*y"),
        ("2 x y^2 z", "2*x*y^2*z"),
        ("x(x - 1)(x + 1)", "x^3 - x"),
        ("1/2x + 0.25 = x/4", "1/4*x + 1/4"),
        ("-x^2 - -1", "-x^2 + 1"),
        ("x² − 2·x₁", "x^2 - 2*x₁"),
        ("x_{1}^{2} + x[2]", "x_{1}^2 + x[2]"),
        ("x +\n  y; (x\n - y), 1e3", "x + y\nx - y\n1000"),
        ("x^2^3 - 2^(1 + 1) + x^0", "x^8 - 3"),
        ("alpha*beta - x + x", "alpha*beta"),
    ],
)
def test_spellings(text, plain):
    assert str(as_system(text)) == plain


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("x + 1\nx + * 2", "line 2, column 5: '\\*' is out of place"),
        ("x + (y\n", "line 1, column 5: this bracket is not closed"),
        ("x +", "line 1, column 4: the equation ends too early"),
        ("x 2", "column 3"),
        ("x = y = z", "column 7"),
        ("x^y", "exponent must be a number"),
        ("x^-1", "whole number"),
        ("x^(1/2)", "whole number"),
        ("1/x", "divisor must be a number"),
        ("x/0", "divides by zero"),
        ("sqrt(2) + x", "function"),
        ("x(1) + x(2)", "function"),
        ("x + y + xy", "write x\\*y"),
        ("x1x2 - 1", "write x1\\*x2"),
        ("1,5x - 1", "decimal point"),
        ("x < 1", "out of place"),
        ("x != 1", "new variable"),
    ],
)
def test_errors_name_their_place(text, message):
    with pytest.raises(InputError, match=message):
        as_system(text)


def test_a_doubtful_name_is_announced():
    with pytest.warns(QuodWarning, match="one variable"):
        assert as_system("xy - 1").variables == ("xy",)


@pytest.mark.parametrize(
    "text",
    [
        "x^99999999999",
        "9^9^9",
        "1e99999999",
        "(a+b+c+d+e)^1000",
        "(" * 5000 + "x",
        "-" * 5000 + "x",
    ],
    ids=range(6),
)
def test_huge_input_is_refused(text):
    with pytest.raises(LimitError):
        as_system(text)


expressions = st.recursive(
    st.sampled_from(["x", "y", "z", "2", "7", "(1/3)"]),
    lambda inner: (
        st.builds("({} {} {})".format, inner, st.sampled_from("+-*"), inner)
        | st.builds("({})**{}".format, inner, st.integers(0, 3))
    ),
    max_leaves=7,
)


@given(expressions)
def test_agrees_with_sympy(text):
    expected = sympy.expand(sympy.sympify(text))
    assert sympy.sympify(str(as_system(text))) == expected
    assert sympy.sympify(str(as_system([expected]))) == expected


def test_sympy_input():
    x, y = sympy.symbols("x y")
    system = as_system([sympy.Eq(x**2, y / 2), sympy.Poly(x + 1)])
    assert system.polynomials[0] == {((0, 2),): 1, ((1, 1),): Fraction(-1, 2)}
    for bad in (sympy.sqrt(2) * x, 1 / x, sympy.sin(x), 0.5 * x, x < 1, x ** (10**9), None):
        with pytest.raises(InputError):
            as_system([bad])
