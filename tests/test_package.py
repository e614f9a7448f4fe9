"""What a wheel ships."""

import tomllib
from fnmatch import fnmatch
from pathlib import Path

ROOT = Path(__file__).parents[1]
PACKAGES = ("proofs_checks", "refimpl")


def test_every_file_of_both_packages_is_shipped():
    patterns = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["setuptools"]["package-data"]["*"]
    files = [
        path for name in PACKAGES for path in (ROOT / name).rglob("*") if "__pycache__" not in path.parts
    ]
    data = [path for path in files if path.is_file() and path.suffix != ".py"]
    assert [path for path in data if not any(fnmatch(path.name, pattern) for pattern in patterns)] == []
    assert {ROOT / name / "py.typed" for name in PACKAGES} <= set(data)
