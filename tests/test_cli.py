import gzip
import json
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from support import COMMAND, brute_force, make_system, printed_roots, run, start

import booleansolve as bs


@pytest.fixture
def path(tmp_path):
    bs.write(make_system(12, 10, seed=1), tmp_path / "system")
    return tmp_path / "system"


def test_standard_output_holds_only_roots(path):
    done = run("solve", path)
    assert sorted(done.stdout.splitlines()) == [str(list(r)) for r in brute_force(bs.read(path))]
    assert "plan:" in done.stderr
    assert "complete" in done.stderr


def test_json(path):
    found = json.loads(run("solve", path, "--k", 6, "--delta", 1, "--json").stdout)
    assert sorted(map(tuple, found["solutions"])) == brute_force(bs.read(path))
    assert found["parameters"] == {"k": 6, "delta": 1, "degree": 3, "linalg": "dense"}
    assert (found["n"], found["m"], found["branches"], found["complete"]) == (12, 10, 128, True)
    assert found["survivors"] >= 1
    assert found["seconds"] > 0
    assert json.loads(run("solve", "-", "--json", input="a*b + 1, a").stdout)["solutions"] == []


def test_names_count_and_projection():
    assert run("solve", "-", "--names", input="k[1]*β + 1").stdout == "k[1]=1, β=1\n"
    assert run("solve", "-", "--count", input="a*b + c").stdout == "4\n"
    assert (
        run("solve", "-", "--project", "c,a", input="a*b + 1, c*d + c + 1 + 1, c").stdout
        == "[0, 1]\n"
    )
    assert len(run("solve", "-", "--limit", 3, input="a*b + c").stdout.splitlines()) == 3


def test_compressed_standard_input():
    done = subprocess.run(
        [*COMMAND, "solve", "-"], input=gzip.compress(b"a*b+1"), capture_output=True
    )
    assert done.stdout == b"[1, 1]\n"


def test_plan_does_not_solve(tmp_path):
    bs.write(bs.random_system(70, 70, 1), tmp_path / "system")
    found = json.loads(run("solve", tmp_path / "system", "--plan", "--json").stdout)
    assert found["predicted_seconds"] <= min(a["predicted_seconds"] for a in found["alternatives"])
    assert "exhaustive" in run("solve", tmp_path / "system", "--plan").stderr


def test_convert(path):
    assert bs.parse(run("convert", path, "--to", "magma").stdout) == bs.read(path)


@pytest.mark.parametrize(
    ("text", "status"),
    [
        ("[1, 1]\n", 0),
        ("a=1, b=1", 0),
        ('{"solutions": [[1, 1]]}', 0),
        ("[1, 1]\n[0, 1]", 1),
        ("[1, 1, 1]", 1),
        ("[1, 2]", 2),
        ("", 2),
    ],
)
def test_verify(tmp_path, text, status):
    (tmp_path / "answer").write_text(text)
    assert run("verify", "-", tmp_path / "answer", input="a*b + 1").returncode == status


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Galois Field : GF(31)\n", "line 1: the field is GF(31)"),
        ("a,b,c\na*b*c", "line 2: the term 'a*b*c' has degree 3"),
        ("Number of variables (n) : 2\n***\n1 0 1 ;", "line 3: row 1 has 3 coefficients"),
        (None, "no such file"),
    ],
)
def test_bad_files_get_one_line(tmp_path, text, cause):
    if text is not None:
        (tmp_path / "bad").write_text(text)
    done = run("solve", tmp_path / "bad", "--json")
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1)
    assert f"{tmp_path / 'bad'}: {cause}" in done.stderr


@pytest.mark.parametrize("arguments", [["--k", "x"], ["--nonsense"], ["--threads", "0"]])
def test_bad_arguments_get_one_line(path, arguments):
    done = run("solve", path, *arguments)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)


def test_ctrl_c_closes_the_json_with_the_roots_so_far(tmp_path):
    bs.write(system := bs.random_system(60, 30, 1), tmp_path / "system")
    with start("solve", tmp_path / "system", "--json") as process:
        first = process.stdout.read(1)
        process.send_signal(signal.SIGINT)
        found = json.loads(first + process.stdout.read())
    assert (process.returncode, found["complete"]) == (130, False)
    assert found["solutions"]
    assert all(map(system.is_root, found["solutions"]))


@pytest.mark.parametrize("options", [{}, {"k": 26, "linalg": "wiedemann"}])
def test_ctrl_c_in_python_returns_a_result(options):
    program = (
        "import booleansolve as bs, os, signal, threading\n"
        "threading.Timer(1, os.kill, (os.getpid(), signal.SIGINT)).start()\n"
        f"result = bs.solve(bs.random_system(56, 112, 1), **{options})\n"
        "print(result.interrupted, result.complete)"
    )
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, timeout=60)
    assert done.stdout == b"True False\n"


def test_a_search_of_years_says_so_first(tmp_path):
    bs.write(bs.random_system(130, 130, 1), tmp_path / "system")
    with start("solve", tmp_path / "system", "--memory", 0.2) as process:
        lines = [process.stderr.readline() for _ in range(2)]
        process.terminate()
        process.communicate()
    assert "years" in lines[1]
    assert process.returncode == 130


def test_a_closed_pipe_ends_a_stream_quietly(tmp_path):
    bs.write(system := bs.random_system(44, 4, 1), tmp_path / "system")
    with start("solve", tmp_path / "system") as process:
        assert system.is_root(printed_roots(process.stdout.readline())[0])
        process.stdout.close()
        assert "Traceback" not in process.stderr.read()
    assert process.returncode == 141


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="no device that is always full")
def test_roots_that_cannot_be_written_are_no_success(path):
    with Path("/dev/full").open("w") as full:
        done = subprocess.run([*COMMAND, "solve", path], stdout=full, stderr=subprocess.PIPE)
    assert done.returncode == 2
    assert b"No space left" in done.stderr


def test_solving_and_estimating_import_nothing_heavy(path):
    program = (
        "import sys, booleansolve as bs, booleansolve.cli\n"
        f"bs.solve({str(path)!r}); bs.estimate(40, 40)\n"
        "print({'sage', 'pandas', 'matplotlib', 'distributed'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", program]) == b"set()\n"


def test_a_missing_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "sage.all", None)
    with pytest.raises(bs.MissingExtraError, match=r"\[sage\]"):
        bs.macaulay_matrix("a*b", 2)
