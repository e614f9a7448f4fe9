import json
import subprocess
import sys
import time
from dataclasses import replace
from pathlib import Path

import pytest

from proofs_checks import InputError
from refimpl.cli.main import main
from refimpl.lab import Campaign, Conjecture, verify
from refimpl.lab.store import open_store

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
    store.write_bytes(Path(__file__).with_name("version-1.jsonl").read_bytes())
    findings = verify(Campaign(claims=["Lemma 6"], problems=["dfes"], sizes=[3], cases=2), store=store)
    assert (findings.reused, findings["Lemma 6"].cases) == (2, 2)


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
