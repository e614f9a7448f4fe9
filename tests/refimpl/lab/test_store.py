import json
import resource
import signal
import subprocess
import sys
import time
from dataclasses import replace
from pathlib import Path

import pytest

from proofs_checks import InputError
from refimpl.cli.main import main
from refimpl.lab import FAMILIES, Campaign, Conjecture, verify
from refimpl.lab.store import open_store
from tests.support import arrange

RELEASED = Path(__file__).with_name("version-1")
CAMPAIGN = Campaign(
    claims=["Lemma 6", "cost/OPT"], problems=["dfes", "dca"], sizes=[4, 5], cases=6, adversary=4
)
ARGUMENTS = [
    "verify",
    "--claims=Lemma 6,cost/OPT",
    "--problems=dfes,dca",
    "--sizes=4-5",
    "--cases=20",
    "--adversary=20",
    "--json",
]


@pytest.fixture
def store(tmp_path):
    return tmp_path / "campaign.jsonl"


def test_a_store_that_is_cut_anywhere_resumes_to_the_same_findings(store):
    whole = verify(CAMPAIGN, store=store)
    content = store.read_bytes()
    for length in (0, 10, len(content) // 2, len(content) - 1, len(content)):
        store.write_bytes(content[:length])
        resumed = verify(CAMPAIGN, store=store)
        assert resumed == whole
        assert resumed.reused == max(0, content[:length].count(b"\n") - 1)
        assert store.read_bytes() == content


def test_a_store_of_version_1_opens_whole(store):
    store.write_bytes((RELEASED / "lemma.jsonl").read_bytes())
    findings = verify(Campaign(claims=["Lemma 6"], problems=["dfes"], sizes=[3], cases=2), store=store)
    assert (findings.reused, findings["Lemma 6"].cases) == (2, 2)


def test_a_released_store_gives_the_released_findings(store):
    def within(old, new):
        """Later releases add keys."""
        if isinstance(old, dict):
            return all(within(value, new[key]) for key, value in old.items() if key != "statement")
        return old == new

    store.write_bytes((RELEASED / "default.jsonl").read_bytes())
    campaign = Campaign(sizes=[5, 6], cases=12)
    findings, released = verify(campaign, store=store), json.loads((RELEASED / "findings.json").read_text())
    assert findings.reused == 12
    assert findings.passed, "a claim that the first release lacked belongs in ADDED_CLAIMS"
    data = findings.to_json()
    rows = {row["name"]: row for row in data["claims"] + data["measures"]}
    assert set(released) <= set(data) and released["version"] == data["version"]
    for row in released["claims"] + released["measures"]:
        assert not row["cases"] or within(row, rows[row["name"]])

    asked = verify(replace(campaign, claims=["OPT/bound", "Packing", "Branching tree"], cases=1), store=store)
    assert (asked.reused, asked["OPT/bound"].cases) == (0, 1)


def test_a_released_outcome_without_an_optimum_serves_only_where_none_is_needed(store):
    store.write_bytes((RELEASED / "large.jsonl").read_bytes())
    cycle = [family for family in FAMILIES if family.name == "cycle"]
    campaign = Campaign(claims=["Lemma 6"], problems=["dfes"], families=cycle, sizes=[20], cases=1)
    assert verify(campaign, store=store).reused == 1
    campaign = replace(campaign, claims=["cost/OPT"])
    first, second = verify(campaign, store=store), verify(campaign, store=store)
    assert first.passed and first == second and (first.reused, second.reused) == (0, 1)


def test_a_full_disk_is_named_and_the_campaign_resumes(store):
    def limit_files():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (6000, 6000))

    arguments = ["verify", "--claims=Lemma 6", "--problems=dla", "--sizes=4", "--cases=9", f"--store={store}"]
    done = arrange(*arguments, "--jobs=1", preexec_fn=limit_files)
    assert done.returncode == 2 and "Traceback" not in done.stderr
    assert f"{store}: cannot be written: File too large" in done.stderr
    whole = store.read_bytes().count(b"\n") - 1
    resumed = verify(Campaign(claims=["Lemma 6"], problems=["dla"], sizes=[4], cases=9), store=store)
    assert resumed.passed and 0 < whole <= resumed.reused < 9


def test_a_store_serves_a_longer_campaign_but_not_another_question(store):
    short = replace(CAMPAIGN, adversary=0)
    verify(short, store=store)
    assert verify(replace(short, cases=8), store=store).reused == 6
    conjecture = Conjecture("Mine", "0 ≤ 1", lambda trial: (0, 1))
    assert verify(replace(short, conjectures=[conjecture]), store=store).reused == 0


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"a b 1\nb c 2", "not a campaign store"),
        (b"\xff\xfe", "not a campaign store"),
        (b'{"format": "circular-arrangement-campaign", "version": 2}\n', "format version 2"),
        (b'{"format": "circular-arrangement-campaign", "version": 1}\n{"key": "k"}\n', "line 2"),
    ],
)
def test_another_file_is_refused_and_left_alone(store, content, message):
    store.write_bytes(content)
    with pytest.raises(InputError, match=message):
        verify(CAMPAIGN, store=store)
    assert store.read_bytes() == content


def test_two_campaigns_cannot_share_a_store(store):
    with open_store(store), pytest.raises(InputError, match="another campaign"):
        verify(CAMPAIGN, store=store)


def test_a_killed_campaign_resumes_with_nothing_lost_or_counted_twice(store, capsys):
    command = [sys.executable, "-m", "refimpl", *ARGUMENTS, "--jobs=2", f"--store={store}"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        while process.poll() is None and not (store.exists() and store.read_bytes().count(b"\n") > 5):
            time.sleep(0.005)
        process.kill()
        assert process.communicate(timeout=120)[0] == b""  # The pipe closes only when no worker is left.
    finished = store.read_bytes().count(b"\n") - 1

    assert main([*ARGUMENTS, "--jobs=1", f"--store={store}"]) == 0
    resumed = capsys.readouterr()
    assert 5 <= finished <= int(resumed.err.split("note: ")[1].split()[0])
    keys = [json.loads(line)["key"] for line in store.read_text().splitlines()[1:]]
    assert len(keys) == len(set(keys))
    assert main([*ARGUMENTS, "--jobs=1"]) == 0
    assert resumed.out == capsys.readouterr().out


def test_a_dask_cluster_gives_the_same_bytes(capsys):
    pytest.importorskip("distributed")
    assert main([*ARGUMENTS, "--jobs=1"]) == 0
    alone = capsys.readouterr().out
    assert main([*ARGUMENTS, "--jobs=2", "--dask=local"]) == 0
    assert capsys.readouterr().out == alone
