"""Fuzzes the readers with atheris: `make fuzz`.

Any input must give a system or an InputError of one line, and a system must survive each writer.
"""

import gzip
import sys
import warnings
from contextlib import suppress
from pathlib import Path

import atheris

# The finder of an editable install would import the package before atheris can instrument it.
sys.meta_path[:] = [finder for finder in sys.meta_path if "ScikitBuild" not in repr(finder)]
sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "lib"))

with atheris.instrument_imports(include=["booleansolve"]):
    import booleansolve as bs
    from booleansolve import formats
    from booleansolve.formats.answers import read_answers

TYPED = [
    "(a + b)*c = 1,\n-a**2 == 3*b;",
    "[k[1,2]*x(7) + α², 0]",
    "Title of this\nsage: B.<a,b> = BooleanPolynomialRing()\n(a*b, 1)",
    "Ideal (a*b + 1, a) of Multivariate Polynomial Ring in a, b over Finite Field of size 2",
    "K := GF(2); R<[x]> := PolynomialRing(K, 2); /* f */ f := R.1*x[2]; I := ideal<R | f>;",
    "R<a,b> := BooleanPolynomialRing(2); B := [a\n, b]; I := Ideal(B); Variety(I);",
    "1 1 0 0 1 1;\n1 0 0\n1 1 0",
    '{"solutions": [[1, 0]]}',
    "a=1, b=0",
]


def write_seeds(folder: Path) -> None:
    system = bs.random_system(3, 2, seed=1)
    texts = [*TYPED, *(formats.to_text(system, name) for name in formats.WRITERS)]
    seeds = [text.encode() for text in texts]
    seeds += [gzip.compress(seeds[0]), texts[1].encode("utf-16")]
    folder.mkdir(parents=True, exist_ok=True)
    for number, seed in enumerate(seeds):
        (folder / f"seed-{number}").write_bytes(seed)


def check(data: bytes) -> None:
    with suppress(bs.InputError):
        read_answers(data, ["a", "b"])
    for name in (None, list(formats.READERS)[len(data) % len(formats.READERS)]):
        try:
            system = bs.parse(data, name)
        except bs.InputError as error:
            if "\n" in str(error):
                raise
            continue
        if 0 < system.n <= 16 and system.m > 0:
            writer = list(formats.WRITERS)[len(data) % len(formats.WRITERS)]
            assert bs.parse(formats.to_text(system, writer)).digest == system.digest


if __name__ == "__main__":
    warnings.simplefilter("ignore", bs.Notice)
    write_seeds(Path(sys.argv[1]))
    atheris.Setup(sys.argv, check)
    atheris.Fuzz()
