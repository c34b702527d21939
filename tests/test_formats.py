import bz2
import gzip
import lzma

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import bit_strings, brute_force, make_system, systems

import booleansolve as bs
from booleansolve import formats
from booleansolve.formats import text as text_module

pytestmark = pytest.mark.filterwarnings("ignore::booleansolve.Notice")

FUKUOKA = """Galois Field : GF(2)
Number of variables (n) : 2
Number of polynomials (m) : 2
Seed : 0
Order : graded reverse lex order

*********************
1 1 0 0 1 1 ;
1 0 0 1 1 0 ;
"""


@pytest.mark.parametrize("name", formats.WRITERS)
@given(system=systems(max_n=12, max_m=70))
def test_writers_round_trip(name, system):
    text = formats.to_text(system, name)
    for read in (bs.parse(text), bs.parse(text, name)):
        assert read.variables == system.variables
        if name == "bosphorus" and system.m == 0:
            assert read.equations() == ["0"]
        else:
            assert read == system


@pytest.mark.parametrize("name", formats.WRITERS)
@pytest.mark.parametrize("names", [["c", "R", "F"], ["k[1,2]", "α", "x10"], ["x2", "x10", "x3"]])
def test_writers_keep_the_order_of_any_names(name, names):
    system = bs.System.from_coefficients(make_system(3, 4, seed=1).coefficients(), names)
    assert bs.parse(formats.to_text(system, name)).digest == system.digest


@pytest.mark.parametrize(
    ("lines", "roots"),
    [
        (["(x0+x1)*x2+1", "x0"], ["011"]),
        (["a*b+1", "a+b", "0"], ["11"]),
        (["a+b+c", "a^2+b*c+1"], ["011", "101", "110"]),
        (["u*v+1", "v*w", "w^2+1"], []),
        (["x3*x50+x99", "x3+1"], ["100", "111"]),
        (["a*b = 1", "c + 1"], ["111"]),
    ],
)
def test_typed_systems(lines, roots):
    listed = ", ".join(lines)
    for source in (
        lines,
        "\n".join(lines),
        listed,
        f"[{listed}]",
        f"({listed})",
        ";\n".join(lines),
    ):
        assert bit_strings(bs.solve(source).solutions) == roots


@pytest.mark.parametrize(
    ("text", "equations"),
    [
        ("a == b - 1", ["a + b + 1"]),
        ("-a**2 - -b + 3*a*b + 2*b + 10", ["a*b + a + b"]),
        ("a + b + a,", ["b"]),
        ("a*a*b^3;", ["a*b"]),
        ("a*b*c + c*(b*a + 1)", ["c"]),
        ("(a + b)^2 + (a + b)^0", ["a + b + 1"]),
        ("x_1*k[3] + x(7) + x7*θ", ["k[3]*x_1 + x7*θ + x7"]),
        ("s[1, 2]*s[1,10] + 1, s[1,2]", ["s[1,2]*s[1,10] + 1", "s[1,2]"]),
        ("a·b ⊕ b² − 1", ["a*b + b + 1"]),
        ("a*b +\n c\nb\n + 1", ["a*b + c", "b + 1"]),
        ("+ a + b\n+ b + 1", ["a + b", "b + 1"]),
        ("(a + b)*(c + 1)\n(a + 1)", ["a*c + b*c + a + b", "a + 1"]),
        ("(a + b, 1)", ["a + b", "1"]),
        ("F = [a*b,\n  b + 1]", ["a*b", "b + 1"]),
        ("a^2 + a\nb + 1 = 0", ["b + 1"]),
        ("b, a, c\nc + 1 # c is one\n0\n", ["c + 1", "0"]),
        ("a,b\n0\na + 1", ["0", "a + 1"]),
        ("a,b\n2\na*b\n+ 1,\na\n-b", ["a*b + 1", "a + b"]),
        ("c a remark\nc\nx(2)*x1 + 1\nc x1 + 1", ["x1*x2 + 1"]),
        ("p anf 3 2\nc remark\nx .2 1 3 2 T 0\nx -1 0", ["x1*x3 + x2", "x1"]),
        ("R<a,b> := BooleanPolynomialRing(2);\nI := ideal<R | a*b,\n R.2 + 1>;", ["a*b", "b + 1"]),
        ("K := GF(2); R<[x]> := PolynomialRing(K, 2); f := x[1]*x[2]; L := [f];", ["x[1]*x[2]"]),
        ("Ideal (a*b + 1, a) of Boolean PolynomialRing in b, a, c", ["b*a + 1", "a"]),
        ("sage: B.<b,a> = BooleanPolynomialRing()\nsage: F\n[a*b, a]\nsage:", ["b*a", "a"]),
        ("Base field: Finite Field of size 2\nModulus: x + 1\na + 1", ["a + 1"]),
        (FUKUOKA, ["x1*x2 + x1 + x2 + 1", "x2"]),
        ("1 1 0 0 1 1;\n1 0 0\n1 1 0", ["x1*x2 + x1 + x2 + 1", "x2"]),
    ],
)
def test_what_text_means(text, equations):
    assert bs.parse(text).equations() == equations


def expressions():
    leaves = st.sampled_from(["a", "b", "0", "1", "2", "7"])
    return st.recursive(
        leaves,
        lambda inner: (
            st.builds("{}{}{}".format, inner, st.sampled_from("+-*"), inner)
            | st.builds("({})".format, inner)
            | st.builds("({})**{}".format, inner, st.integers(0, 3))
        ),
        max_leaves=12,
    )


@given(text=expressions())
def test_expressions_mean_what_they_do_in_python(text):
    points = [(a, b) for a in (0, 1) for b in (0, 1)]
    expected = [(a, b) for a, b in points if eval(text, {"a": a, "b": b}) % 2 == 0]
    assert brute_force(bs.parse(f"a,b\n{text} + 0", "libfes")) == expected


SAVED = {
    "bom": lambda t: t.encode("utf-8-sig"),
    "utf-16": lambda t: t.encode("utf-16"),
    "utf-16-be": lambda t: t.encode("utf-16-be"),
    "latin-1": lambda t: ("# Faugère\n" + t).encode("latin-1"),
    "crlf": lambda t: t.replace("\n", "\r\n").encode(),
    "cr": lambda t: t.replace("\n", "\r").encode(),
    "tabs": lambda t: t.replace(" ", "\t").encode(),
    "no-break spaces": lambda t: t.replace(" ", "\u00a0").encode(),
    "blank lines": lambda t: ("\n" + t.replace("\n", " \n\n")).encode(),
    "title": lambda t: ("My first system (2026-01-05)\n" + t).encode(),
    "gzip": lambda t: gzip.compress(t.encode()),
    "bzip2": lambda t: bz2.compress(t.encode()),
    "xz": lambda t: lzma.compress(t.encode("utf-16")),
}


@pytest.mark.parametrize("name", formats.WRITERS)
@pytest.mark.parametrize("way", SAVED)
def test_files_as_people_save_them(name, way):
    system = make_system(5, 6, seed=2)
    assert bs.parse(SAVED[way](formats.to_text(system, name))) == system


def test_headers_in_another_case():
    assert bs.parse(FUKUOKA.upper()) == bs.parse(FUKUOKA.lower()) == bs.parse(FUKUOKA)
    assert bs.parse("P CNF 1 1\nX 1 T 0").equations() == ["x1"]


@pytest.mark.parametrize("text", ["a, b", "a, b,\na*b + 1"])
def test_names_that_might_be_equations_get_a_note(text):
    with pytest.warns(bs.Notice, match="names of variables, not for equations"):
        assert bs.parse(text).m == text.count("\n")


def test_a_title_is_never_dropped_in_silence():
    with pytest.warns(bs.Notice, match="line 1: skipped 'key0 key1'"):
        bs.parse("key0 key1\na + 1")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "no polynomial"),
        ("a + 1\na*b*c + 1", "line 2: .* degree 3"),
        ("a,b\na + z", "line 2: 'z' is not among the declared"),
        ("a,a\na", "declared twice"),
        ("a b + 1", "line 1: an operator"),
        ("2a + 1", "line 1: an operator"),
        ("a +", "ends too soon"),
        ("a + + b", "unexpected"),
        ("a = b = 0", "unexpected '='"),
        ("a/2", "unexpected '/'"),
        ("0.5*a", "unexpected '.'"),
        ("a^b", "exponent"),
        ("(a))", "malformed brackets"),
        ("[a, b + 1", "malformed brackets"),
        ("a*b,,b", "comma follows no polynomial"),
        ("__import__('os').getcwd()", "line 1"),
        ("x\nx + 1", "may declare the variable"),
        ("Equations\na + 1", "may be a title"),
        ("f1: a + 1\nb", "labelled equation"),
        ("the sum a + b\nb", "line 1"),
        ("c\nx1 + 1", "comment of Bosphorus"),
        ("c a remark\nc + x1", "line 2: .* may be a comment"),
        ("a,b\n7\na + 1", "line 2: the characteristic is '7'"),
        ("a,b\n0\na + 1,\nb", "characteristic is '0'"),
        ("a,b\n2\na\n-b", "line 4: .* may continue"),
        ("p cnf 2 1\n1 -2 0", "line 2: .*CNF-XOR"),
        ("p anf 2 1\nx 3 0", "line 2: expected a variable from 1 to 2"),
        ("p anf 2 2\nx 1 0", "announces 2"),
        ("p anf 2 1\nx 1 2", "does not end with 0"),
        ("R<a> := PolynomialRing(GF(3), 1); [a];", r"GF\(3\)"),
        ("R<a> := BooleanPolynomialRing(1); L := [a]; Append(~L, a + 1);", "not understood"),
        ("R<a> := BooleanPolynomialRing(1); L := [a] cat [a + 1];", "line 1"),
        ("Base field: Finite Field of size 31\na + 1", r"GF\(31\)"),
        ("Ideal (a) of Multivariate Polynomial Ring in a, b over Rational Field", "Rational"),
        (FUKUOKA.replace("GF(2)", "GF(2)[x] / x^8 + x + 1"), r"line 1: the field is GF\(256\)"),
        (FUKUOKA.replace("1 1 0 ;", "1 1 ;"), "line 9: row 2 has 5 coefficients"),
        (FUKUOKA.replace("1 0 0 1 1 0 ;\n", ""), "announces 2 polynomials, not 1"),
        (FUKUOKA.replace("1 1 0 0", "1 2 0 0"), "line 8: the coefficient '2'"),
        (FUKUOKA.replace("graded reverse lex", "lex"), "line 5: the order"),
        (gzip.compress(b"a + 1", mtime=0)[:-5], "damaged gzip"),
        (bytes(range(256)), "not a text file"),
    ],
)
def test_refusals_name_the_cause(text, cause):
    with pytest.raises(bs.InputError, match=cause):
        bs.parse(text)


@pytest.mark.parametrize(
    "text",
    [
        "(" * 101 + "a" + ")" * 101,
        "+".join(f"x{i}" for i in range(2049)),
        "*".join("(" + "+".join(f"{v}{i}" for i in range(200)) + ")" for v in "xyz"),
        "p anf 99999999 1\nx 1 0",
        FUKUOKA.replace("(n) : 2", "(n) : " + "9" * 5000),
        "R<[x]> := BooleanPolynomialRing(999999999); [x[1]];",
    ],
    ids=["depth", "variables", "expansion", "wdsat", "fukuoka", "magma"],
)
def test_limits(text):
    with pytest.raises(bs.LimitError, match="too large"):
        bs.parse(text)


def test_decompression_has_a_limit(monkeypatch):
    monkeypatch.setattr(text_module, "MAX_TEXT_BYTES", 2**20)
    with pytest.raises(bs.LimitError, match="decompressed"):
        bs.parse(gzip.compress(b" " * 2**21))


def test_a_thousand_variables_are_within_the_limits():
    chain = [f"x{i} + x{i + 1} + 1" for i in range(1023)] + ["x0*x1023 + x0"]
    assert bs.solve("\n".join(chain)).solutions == [(0, 1) * 512]


def test_numpy_coefficients():
    rng = np.random.default_rng(1)
    q, linear, c = (
        rng.integers(5, size=(3, 4, 4)),
        rng.integers(2, size=(3, 4)),
        np.array([1, 0, 1]),
    )
    for x in rng.integers(2, size=(20, 4)):
        assert bs.as_system(q).evaluate(x) == tuple(q @ x @ x % 2)
        assert bs.as_system((q, linear, c)).evaluate(x) == tuple((q @ x @ x + linear @ x + c) % 2)
    rows = np.array([[1, 1, 0, 0, 1, 1], [1, 0, 0, 1, 1, 0]])
    assert bs.as_system(rows) == bs.parse(FUKUOKA)
    with pytest.raises(bs.InputError, match="integers"):
        bs.as_system(rows / 2)


def test_a_path_is_read_and_not_parsed(tmp_path):
    bs.write(system := make_system(4, 4, seed=1), tmp_path / "challenge-1-4-0")
    assert bs.as_system(str(tmp_path / "challenge-1-4-0")) == system
    with pytest.raises(bs.InputError, match="no such file"):
        bs.as_system(tmp_path / "missing")
