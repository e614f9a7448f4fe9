import hashlib
import json
import os
from fractions import Fraction as F

import jsonschema
import pytest

from proofs_checks import InputError, Violation, check_certificate, cost
from proofs_checks.certificate import EVIDENCE
from proofs_checks.fields import Field
from refimpl.cli.main import main
from refimpl.oracle.cases import Case
from tests.support import arrange, brute_force

VERSION_1 = "c65fae6064c9cbeb"
"""The ids and optima of version 1. Whoever changes them must raise the corpus's version."""


def test_the_corpus(tmp_path, capsys):
    assert main(["vectors", "--output", str(tmp_path / "v.json")]) == main(["vectors", "--schema"]) == 0
    corpus = json.loads((tmp_path / "v.json").read_text())
    jsonschema.validate(corpus, json.loads(capsys.readouterr().out))
    vectors, certificates = corpus["cases"], corpus["certificates"]
    assert len({entry["id"] for entry in vectors + certificates}) == len(vectors + certificates)
    assert len(vectors) == 600
    assert (
        hashlib.sha256(str([(v["id"], v["optimum"]) for v in vectors]).encode()).hexdigest()[:16] == VERSION_1
    )
    for vector in vectors:
        instance = Case.read(Field(vector)).instance
        assert cost(instance, vector["order"]) == F(vector["optimum"])
        assert instance.n > 5 or brute_force(instance) == F(vector["optimum"])
        if "tau" in vector:
            low, high = F(vector["tau"]["low"]), F(vector["tau"]["high"])
            assert high * F(97, 100) <= low <= min(high, F(vector["optimum"]))

    valid = [entry["certificate"] for entry in certificates if entry["verdict"] == "accepted"]
    assert all(check_certificate(each).lower_bound > 0 for each in valid)
    assert {item["kind"] for each in valid for item in each["evidence"]} == set(EVIDENCE)
    for entry in certificates:
        if entry["verdict"] != "accepted":
            with pytest.raises(Violation if entry["verdict"] == "rejected" else InputError):
                check_certificate(entry["certificate"])

    again = json.loads(
        arrange("vectors", "--problem", "dla", env=os.environ | {"PYTHONHASHSEED": "7"}).stdout
    )
    assert again["cases"] == [vector for vector in vectors if vector["problem"] == "dla"]
