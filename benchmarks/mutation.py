"""Mutation testing of proofs_checks with mutmut: python -m benchmarks.mutation [PATTERN...]

A pattern such as "proofs_checks.directed.*" selects mutants. The work is done in a scratch copy.
"""

import argparse
import ast
import json
import re
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from difflib import SequenceMatcher
from pathlib import Path

ROOT = Path(__file__).parents[1]
HARMLESS = Path(__file__).with_name("harmless_mutants.txt")
TARGET = 0.97

SURVIVED = {0: "survived", 5: "no test", 33: "no test"}
"""mutmut's exit codes for a mutant. Any other is a failed test, a crash or a time-out."""

CONFIGURATION = """
[tool.mutmut]
source_paths = ["proofs_checks"]
pytest_add_cli_args_test_selection = ["tests/proofs_checks", "-k", "not exact_or_refused and not comes_before"]
[tool.pytest.ini_options]
addopts = "--import-mode=importlib"
pythonpath = ["."]
"""
"""The two slowest tests are left out: they would run in full for nearly every survivor."""


class _Undecorate(ast.NodeTransformer):
    """mutmut passes over decorated functions, so `@property def f` becomes `def f` and `f = property(f)`."""

    def visit_FunctionDef(self, node: ast.FunctionDef) -> list[ast.stmt]:
        names = [ast.unparse(decorator) for decorator in node.decorator_list]
        if names == ["staticmethod"]:
            return [node]
        node.decorator_list = []
        wrappers = [name for name in reversed(names) if name != "cache"]  # A cache would hide the mutant.
        return [node, *(ast.parse(f"{node.name} = {name}({node.name})").body[0] for name in wrappers)]


def _prepare(folder: Path) -> None:
    for name in ("proofs_checks", "tests/proofs_checks"):
        shutil.copytree(
            ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"), dirs_exist_ok=True
        )
    for name in ("__init__.py", "conftest.py", "support.py"):
        shutil.copy(ROOT / "tests" / name, folder / "tests")
    for path in (folder / "proofs_checks").rglob("*.py"):
        path.write_text(ast.unparse(_Undecorate().visit(ast.parse(path.read_text("utf-8")))), "utf-8")
    (folder / "pyproject.toml").write_text(CONFIGURATION)


def _change(original: ast.FunctionDef, mutant: ast.FunctionDef) -> str:
    """The mutation with a little context, as `before [old => new] after`. It does not depend on mutmut's numbers."""
    old, new = (
        re.findall(r"\w+|\s+|.", " ".join(ast.unparse([f.args, *f.body]).split()))  # type: ignore[arg-type]
        for f in (original, mutant)
    )
    edits = [
        edit for edit in SequenceMatcher(None, old, new, autojunk=False).get_opcodes() if edit[0] != "equal"
    ]
    (_, a, _, b, _), (_, _, c, _, d) = (edits[0], edits[-1]) if edits else [("", 0, 0, 0, 0)] * 2
    before, gone, come, after = ("".join(part) for part in (old[:a], old[a:c], new[b:d], old[c:]))
    return f"{before[-40:]}[{gone[:60]} => {come[:60]}]{after[:20]}".strip()


def _outcomes(folder: Path) -> Iterator[tuple[str, str]]:
    """(fate, description) of each mutant that was run."""
    for meta in sorted((folder / "mutants").rglob("*.py.meta")):
        tree = ast.parse(meta.with_suffix("").read_text("utf-8"))
        functions = {node.name: node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef)}
        for key, code in json.loads(meta.read_text())["exit_code_by_key"].items():
            module, _, name = key.removeprefix("proofs_checks.").rpartition(".")
            stem = name.rpartition("__mutmut_")[0]
            if code in SURVIVED:
                change = _change(functions[f"{stem}__mutmut_orig"], functions[name])
                yield SURVIVED[code], f"{module}.{stem[2:].replace('ǁ', '.')}: {change}"
            elif code is not None:
                yield "killed", ""


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.mutation")
    parser.add_argument("patterns", nargs="*", metavar="PATTERN")
    parser.add_argument("--folder", type=Path, help="work here, and keep mutmut's files")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.folder or Path(scratch)
        _prepare(folder)
        with (folder / "log").open("w") as log:
            command = [str(Path(sys.executable).with_name("mutmut")), "run", *options.patterns]
            done = subprocess.run(command, cwd=folder, stdout=log, stderr=log, check=False)
        outcomes = list(_outcomes(folder))
        if done.returncode or not outcomes:
            print((folder / "log").read_text()[-3000:], "mutmut failed", sep="\n")
            return 2
    harmless = Counter(line for line in HARMLESS.read_text("utf-8").splitlines() if line and line[0] != "#")
    survivors = Counter(description for fate, description in outcomes if fate != "killed")
    for description in (survivors - harmless).elements():
        print("unexplained survivor:", description)
    killed, unexplained = len(outcomes) - survivors.total(), (survivors - harmless).total()
    share = killed / len(outcomes)
    print(f"{killed} of {len(outcomes)} mutants killed ({share:.1%}); {unexplained} survivors unexplained")
    return int(killed < TARGET * len(outcomes) or unexplained > 0)


if __name__ == "__main__":
    raise SystemExit(main())
