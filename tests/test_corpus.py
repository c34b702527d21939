"""Other people's files, from the folder that BOOLEANSOLVE_CORPUS names."""

import json
import os
from pathlib import Path

import pytest
from support import bit_strings, run

import booleansolve as bs

CORPUS = Path(os.environ.get("BOOLEANSOLVE_CORPUS", "no corpus"))
INDEX = CORPUS / "expected.json"
EXPECTED = json.loads(INDEX.read_text()) if INDEX.exists() else {}
# Larger systems are only read here. The benchmark solves them.
LARGEST = 40


@pytest.mark.parametrize("name", [name for name in EXPECTED if "refuse" not in EXPECTED[name]])
def test_roots_and_survivors(name):
    expected, system = EXPECTED[name], bs.read(CORPUS / name)
    assert system.n == expected["n"]
    assert list(system.variables) == expected.get("variables", list(system.variables))
    if system.n > LARGEST:
        known = expected.get("roots", [expected["includes"]] if "includes" in expected else [])
        assert all(system.is_root(list(map(int, root))) for root in known)
        return
    for method in (
        ("auto", "booleansolve", "crossbred", "exhaustive") if system.n <= 32 else ["auto"]
    ):
        roots = bit_strings(bs.solve(system, method).solutions)
        assert (
            roots == sorted(expected["roots"])
            if "roots" in expected
            else len(roots) == expected["count"]
        )
    for case in expected.get("survivors", ()):
        options = {key: case[key] for key in ("k", "delta", "degree")}
        for linalg in ("dense", "wiedemann", "sage")[: 3 if system.n <= 10 else 2]:
            assert bs.solve(system, **options, linalg=linalg).survivors == case["survivors"]


@pytest.mark.parametrize("name", [name for name in EXPECTED if "refuse" in EXPECTED[name]])
def test_refusals(name):
    done = run("solve", CORPUS / name)
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1)
    assert EXPECTED[name]["refuse"].partition(" (")[0].partition(",")[0] in done.stderr
