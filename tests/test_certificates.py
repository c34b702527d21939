import json
import re
import subprocess
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import SAMPLES, brute_force, make_system, run, systems

import booleansolve as bs
from booleansolve.solver import chunks


@pytest.mark.parametrize("linalg", ["dense", "wiedemann", "sage"])
@settings(max_examples=20)
@given(system=systems(max_n=7, max_m=66), data=st.data())
def test_certificates_prove_the_list_of_roots(tmp_path, linalg, system, data):
    k = data.draw(st.integers(0, min(3, system.n - 1)))
    options = {"k": k, "degree": data.draw(st.integers(2, 3))}
    result = bs.solve(system, **options, linalg=linalg, certificate=tmp_path / "proof")
    assert bs.verify(system, tmp_path / "proof")
    certificate = bs.Certificate(tmp_path / "proof", system)
    assert sorted(certificate.roots()) == result.solutions == brute_force(system)
    assert len(list(certificate.refutations())) == 2**k - bs.solve(system, **options).survivors


def test_multipliers_are_sage_polynomials(tmp_path):
    system = make_system(9, 12, seed=1)
    bs.solve(system, k=3, certificate=tmp_path / "proof")
    certificate, f = bs.Certificate(tmp_path / "proof", system), bs.polynomials(system)
    branch, h = next(certificate.refutations())
    assert h == certificate.multipliers(branch)
    total = sum(a * b for a, b in zip(h, f, strict=True))
    assert total != 1
    assert total.subs(certificate.guess(branch)) == 1


def test_a_branch_with_many_roots_takes_several_records(tmp_path, monkeypatch):
    monkeypatch.setattr(chunks, "CAPACITY", 4)
    bs.solve(system := make_system(8, 2, seed=1), k=1, degree=2, certificate=tmp_path / "proof")
    assert len((tmp_path / "proof").read_text().splitlines()) > 4
    assert bs.verify(system, tmp_path / "proof")


def edit(lines, key, change):
    records = [json.loads(line) for line in lines]
    change(next(record for record in records[1:] if record.get(key)))
    records[-1]["roots"] = sum(len(record.get("roots", ())) for record in records[:-1])
    return [json.dumps(record) + "\n" for record in records]


def flip_multiplier(record):
    record["multipliers"] = f"{int(record['multipliers'], 16) ^ 1:x}"


def add_false_root(record):
    root = record["roots"][0]
    record["roots"].append("10"[int(root[0])] + root[1:])


FORGERIES = {
    "is not 1": lambda lines: edit(lines, "multipliers", flip_multiplier),
    "root .* left out": lambda lines: edit(lines, "roots", lambda record: record["roots"].pop()),
    "no further root": lambda lines: edit(lines, "roots", add_false_root),
    "branch 2 is left out": lambda lines: lines[:3] + lines[4:],
    "listed twice": lambda lines: lines[:2] + lines[1:],
    "cut off before": lambda lines: lines[:-1],
    "is cut off": lambda lines: [*lines[:4], lines[4][:20]],
    "closing line does not fit": lambda lines: lines + lines[1:2],
}


@pytest.mark.parametrize("cause", FORGERIES)
def test_forgeries_fail(tmp_path, cause):
    lines = (SAMPLES / "certificate-1.jsonl").read_text().splitlines(keepends=True)
    (tmp_path / "proof").write_text("".join(FORGERIES[cause](lines)))
    verdict = bs.verify(SAMPLES / "system.txt", tmp_path / "proof")
    assert not verdict
    assert re.search(cause, verdict.reason)


def test_exit_statuses(tmp_path):
    system, proof = SAMPLES / "system.txt", SAMPLES / "certificate-1.jsonl"
    assert run("verify", system, proof).returncode == 0
    bs.write(make_system(14, 12, seed=9), tmp_path / "other")
    done = run("verify", tmp_path / "other", proof)
    assert (done.returncode, "another system" in done.stderr) == (1, True)
    (tmp_path / "proof").write_text(proof.read_text().replace('"version": 1', '"version": 2'))
    assert run("verify", system, tmp_path / "proof").returncode == 2


def test_the_checker_loads_no_kernel():
    program = (
        "import sys, booleansolve as bs\n"
        "assert bs.verify('system.txt', 'certificate-1.jsonl')\n"
        "print([name for name in sys.modules if name.startswith('booleansolve.kernels._')])"
    )
    assert subprocess.check_output([sys.executable, "-c", program], cwd=SAMPLES) == b"[]\n"


def test_a_certificate_too_large_is_refused_before_the_search(tmp_path):
    with pytest.raises(bs.LimitError, match="certificate would take"):
        bs.solve(bs.random_system(50, 50, 1), k=41, certificate=tmp_path / "proof")
    assert list(tmp_path.iterdir()) == []
