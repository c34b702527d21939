import shutil
import subprocess
import sys

import pytest
from support import ROOT, SAMPLES

from booleansolve import InputError
from booleansolve.studies import filter_quality, strong_semireg
from booleansolve.studies.runner import Runner, read_table

SMALL = {
    "degree_convergence": ["--n-max", "40"],
    "exponent": ["--theta", "2.5", "--alpha-max", "3"],
    "filter_quality": ["--n-max", "9", "--samples", "5"],
    "first_coefficient": ["--n-min", "290", "--n-max", "300"],
    "hfe_degree": ["--n-max", "9", "--samples", "1"],
    "optimal_gamma": ["--n-max", "80", "--convention", "d0-1"],
    "security_table": ["--bits", "128"],
    "strong_semireg": ["--n-max", "12", "--samples", "3", "--seed", "4"],
}


def script(name, *arguments):
    command = [sys.executable, ROOT / "experiments" / f"{name}.py", *arguments]
    return subprocess.run(command, capture_output=True, text=True)


@pytest.mark.parametrize("name", SMALL)
def test_each_script_writes_a_table_and_figures(tmp_path, name):
    done = script(name, *SMALL[name], "--out", tmp_path)
    assert done.returncode == 0, done.stderr
    assert sorted(path.name for path in tmp_path.iterdir()) == [
        f"{name}.{kind}" for kind in ("csv", "pdf", "png")
    ]


def test_figures_are_redrawn_from_the_committed_tables(tmp_path):
    for path in (ROOT / "results").glob("*.csv"):
        shutil.copy(path, tmp_path)
    assert script("figures", "--out", tmp_path).returncode == 0
    drawn = {path.name for path in tmp_path.iterdir()}
    assert {f"{name}.png" for name in [*SMALL, "benchmark", "wiedemann"]} <= drawn


def test_the_seed_and_not_the_threads_decides():
    tables = [
        strong_semireg.run([0.27, 0.55], [12, 15], samples=8, seed=seed, runner=Runner(threads=t))
        for seed, t in [(1, 1), (1, 3), (2, 1)]
    ]
    assert tables[0].equals(tables[1])
    assert not tables[0]["mean_survivors"].equals(tables[2]["mean_survivors"])


def test_finished_points_are_not_computed_again(tmp_path, monkeypatch):
    measure, seen = strong_semireg._measure, []

    def failing_at(n):
        def spy(point, *rest):
            seen.append(point["n"])
            if point["n"] == n:
                raise KeyboardInterrupt
            return measure(point, *rest)

        return spy

    arguments = {"gammas": [0.81], "sizes": [10, 11, 12], "samples": 2}
    runner = Runner(tmp_path / "table.csv", threads=1)
    monkeypatch.setattr(strong_semireg, "_measure", failing_at(12))
    with pytest.raises(KeyboardInterrupt):
        strong_semireg.run(**arguments, runner=runner)
    monkeypatch.setattr(strong_semireg, "_measure", failing_at(None))
    seen.clear()
    resumed = strong_semireg.run(**arguments, runner=runner)
    assert set(seen) == {12}
    assert resumed.equals(strong_semireg.run(**arguments))


def test_data_of_version_1_opens_and_is_reproduced():
    stored = read_table(SAMPLES / "strong_semireg-1.csv")
    again = strong_semireg.run([0.27], [10, 11], samples=5, seed=1)
    assert stored["mean_survivors"].tolist() == again["mean_survivors"].tolist()
    assert stored["coefficient"].tolist() == again["coefficient"].tolist()
    with pytest.raises(InputError, match="not an experiment"):
        read_table(SAMPLES / "system.txt")


@pytest.mark.parametrize(
    ("gamma", "n", "mean"),
    [(0.55, 23, 800), (0.27, 22, 980), (0.27, 23, 28600), (0.27, 24, 32000), (0.27, 25, 30900)],
)
def test_where_the_filter_is_weak_delta_mends_it(gamma, n, mean):
    table = strong_semireg.run([gamma], [n], samples=30)
    plain, improved = table["mean_survivors"]
    assert plain == pytest.approx(mean, rel=0.15)
    assert table["share_strong"].tolist() == [float(n == 22), 1]
    assert improved < plain / 10


def test_filter_quality_follows_the_rank_model():
    table = filter_quality.run([7, 11, 14], samples=300)
    assert table["share_refuted"].tolist() == pytest.approx(table["predicted"].tolist(), abs=0.04)


def test_the_committed_results_have_the_papers_scale():
    table = read_table(ROOT / "results" / "strong_semireg.csv").set_index(["gamma", "delta", "n"])
    assert len(table) == 5 * 17 + 2 * 15
    assert table["samples"].min() >= 100
    assert table.loc[(0.55, 0, 23), "share_strong"] == 0
    assert table.loc[(0.55, 1, 23), "share_strong"] == 1
