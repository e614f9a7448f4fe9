import json
import shutil
from pathlib import Path

import pytest

from proofs_checks import InputError, Ledger, check_certificate
from refimpl.lab import Campaign, find_case, verify

RECORDS = Path(__file__).parents[3] / "examples" / "records"


def checked_ratios(folder):
    """Each record's ratio, from its certificates alone."""
    ratios = {}
    for entry in json.loads((folder / "records.json").read_text())["records"]:
        ledger = Ledger()
        paper = check_certificate(json.loads((folder / entry["paper"]).read_text()), ledger=ledger)
        exact = check_certificate(json.loads((folder / entry["exact"]).read_text()))
        instance = find_case(entry["case"]).instance
        lines = [line.split("#")[0].split() for line in (folder / entry["graph"]).read_text().splitlines()]
        assert sum(len(line) > 1 for line in lines) == len(instance.edges)
        assert (paper.instance, exact.instance, exact.status) == (instance, instance, "proved")
        if entry["claim"] == "cost/OPT":
            ratio = paper.cost / exact.cost
        elif entry["claim"] == "OPT/τ":
            ratio = exact.cost / paper.tau.high
        else:
            ratio = max(o.ratio or 0 for o in ledger.observations if o.claim.name == entry["claim"])
        assert float(ratio) == pytest.approx(entry["ratio"], rel=1e-12)
        ratios[entry["claim"]] = ratio
    return ratios


def test_the_committed_records_are_certified():
    ratios = checked_ratios(RECORDS)
    assert 0.999 < ratios["Lemma 6"] <= 1
    assert ratios["cost/OPT"] > 23
    assert ratios["OPT/τ"] > 6.26


def test_records_of_version_1_open_and_are_kept(tmp_path):
    folder = shutil.copytree(Path(__file__).with_name("version-1") / "records", tmp_path / "records")
    before = checked_ratios(folder)
    verify(Campaign(claims=["Lemma 6"], graphs=[find_case("dla:cycle:4:0.0")])).write_records(folder)
    after = checked_ratios(folder)
    assert len(before) == 2 and after == before | {"Lemma 6": after["Lemma 6"]}


def test_a_record_gives_way_only_to_a_higher_one(tmp_path):
    held = []
    for name in (
        "dfes:edges:3:0-1=1,1-2=1,2-0=1",
        "dla:edges:2:0-1=1",
        "dpla:edges:8:0-1=1,1-2=1,2-3=1,3-4=1,4-5=1,5-6=1,6-7=1,7-0=1:0:1",
    ):
        verify(Campaign(claims=["OPT/tau"], graphs=[find_case(name)])).write_records(tmp_path)
        held.append(checked_ratios(tmp_path)["OPT/τ"])
    assert held[0] == held[1] < held[2]


def test_a_foreign_index_is_left_alone(tmp_path):
    (tmp_path / "records.json").write_text("[1]")
    with pytest.raises(InputError, match=r"records\.json"):
        verify(Campaign(claims=["Lemma 6"], sizes=[2], cases=1)).write_records(tmp_path)
    assert (tmp_path / "records.json").read_text() == "[1]"
