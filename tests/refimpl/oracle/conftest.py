import json

import pytest

from refimpl.cli.main import main


@pytest.fixture
def judge(tmp_path, monkeypatch, capsys):
    """Runs `arrange judge --json` in an empty folder, and gives the exit code and the summary."""
    monkeypatch.chdir(tmp_path)

    def judge(*arguments):
        code = main(["judge", "--json", *map(str, arguments)])
        return code, json.loads(capsys.readouterr().out)

    return judge
