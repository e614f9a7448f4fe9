import json
import os
import shlex
import subprocess
import sys

import pytest

from refimpl.cli.main import main
from refimpl.lab import examination

SMALL = ["verify", "--jobs=1", "--claims=Lemma 6", "--sizes=4", "--cases=4"]


@pytest.fixture
def ring(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "ring.edges").write_text("a b 2\nb c\nc d\nd a 3\n")
    return "ring.edges"


def test_the_table_and_the_json_agree(capsys):
    assert main(SMALL) == 0
    table = capsys.readouterr().out.splitlines()
    assert main([*SMALL, "--json"]) == 0
    (row,) = json.loads(capsys.readouterr().out)["claims"]
    *_, cases, checks, violations, closest, case = table[1].split()
    assert [int(cases), int(checks), violations, case] == [
        row["cases"],
        row["checks"],
        "0",
        row["tightest"]["case"],
    ]
    assert float(closest) == pytest.approx(row["tightest"]["ratio"], abs=1e-4)
    assert (row["cases"], sum(row["slack"])) == (4, 3)  # The dfes case has τ = 0, and so no ratio.
    assert table[-1] == "PASSED: 1 claim held on 4 cases."


def test_a_file_is_checked_as_each_problem_that_it_is(ring, capsys):
    assert main(["verify", ring, "--jobs=1", "-p", "7", "--json"]) == 0
    printed = capsys.readouterr()
    data = json.loads(printed.out)
    assert data["cases"] == 5 and "not checked as dla" in printed.err
    assert {graph["p"] for graph in data["graphs"].values() if "p" in graph} <= {"7"}

    assert main(["verify", "--replay", f"dfes:file:{ring}"]) == 0
    assert "Cannot apply, because no case is an instance of dca:" in capsys.readouterr().out
    assert main(["verify", ring, "--problems=dfes,dla", "--claims=Lemma 6,Separator", "--jobs=1"]) == 1
    assert "NOT EXERCISED" in capsys.readouterr().out


def test_a_crash_is_our_own_fault_and_can_be_replayed(monkeypatch, capsys):
    monkeypatch.setattr(examination, "solve_instance", None)
    assert main(SMALL) == 70
    command = next(line for line in capsys.readouterr().out.splitlines() if "--replay" in line)
    assert main(shlex.split(command)[1:]) == 70


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--claims=Lemma66", "no claim matches"),
        ("--claims=Separator --problems=ula", "do not speak of ula"),
        ("--families=wheel", "--families: unknown name 'wheel'"),
        ("--problems=tsp", "--problems: unknown name"),
        ("--sizes=9-3", "--sizes"),
        ("--cases=-1", "cases"),
        ("--jobs=0", "--jobs"),
        ("--time-limit=0", "time limit"),
        ("--replay=nonsense", "no case is called"),
        ("-p 3", "your own files"),
        ("absent.edges", "absent.edges"),
        ("ring.edges --problems=dla", "cycle"),
        ("ring.edges --cases=3", "generated graphs"),
        ("ring.edges --report=ring.edges", "overwrite"),
        ("--store=ring.edges", "not a campaign store"),
        ("--store=.", "regular file"),
        ("--report=absent/page.html", "cannot be written"),
        ("--records=ring.edges", "folder of records"),
    ],
)
def test_bad_input_is_refused_before_any_work(arguments, message, ring, capsys):
    assert main(["verify", *arguments.split()]) == 2
    printed = capsys.readouterr()
    assert message in printed.err and not printed.out


def test_the_same_bytes_without_any_extra_and_with_another_hash_seed(tmp_path, capsys):
    arguments = [*SMALL, "--adversary=8", "--json"]
    assert main([*arguments, f"--report={tmp_path / 'here.html'}"]) == 0
    program = (
        "import sys; sys.modules.update(dict.fromkeys(['matplotlib', 'hypothesis', 'dask', 'distributed']));"
        "from refimpl.cli.main import main; sys.exit(main(sys.argv[1:]) or main(['verify', '--dask=local']))"
    )
    command = [sys.executable, "-c", program, *arguments, f"--report={tmp_path / 'there.html'}"]
    done = subprocess.run(command, capture_output=True, text=True, env=os.environ | {"PYTHONHASHSEED": "7"})
    assert done.stdout == capsys.readouterr().out
    assert (tmp_path / "here.html").read_bytes() == (tmp_path / "there.html").read_bytes()
    assert done.returncode == 2 and '".[dask]"' in done.stderr
