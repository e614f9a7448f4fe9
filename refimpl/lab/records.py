"""Record graphs on disk: for each ratio the graph, its certificates, and an entry in records.json."""

import json
from pathlib import Path

from proofs_checks import InputError
from proofs_checks.fields import Field, Json, parse_json

from ..errors import InternalError, OutOfReach
from ..output import require_writable, write_atomically
from ..solving import solve_instance
from .claims import slug
from .examination import MAX_OPTIMUM_VERTICES, Steps
from .findings import Findings, Record

FORMAT = "circular-arrangement-records"
VERSION = 1
INDEX = "records.json"


def prepare_folder(folder: Path) -> Json:
    """Make the folder, or raise an InputError, and return the records that it holds."""
    index = folder / INDEX
    try:
        folder.mkdir(parents=True, exist_ok=True)
        require_writable(index)
        if not index.exists():
            return {}
        text = index.read_text(encoding="utf-8", errors="replace")
    except OSError as error:
        raise InputError(f"{folder}: cannot be used as a folder of records: {error.strerror}") from None
    try:
        root = Field(parse_json(text), "index")
        root["format"].text([FORMAT])
        root["version"].integer(VERSION, VERSION + 1)
        for entry in root["records"].items():
            if not isinstance(entry["ratio"].value, float):
                raise entry["ratio"].refuse("a ratio")
        return {entry["claim"].text(): entry.value for entry in root["records"].items()}
    except InputError as error:
        raise InputError(f"{index}: {error}") from None


def write_records(findings: Findings, folder: Path) -> None:
    """A record that the folder holds already gives way only to a higher ratio."""
    entries = prepare_folder(folder)
    for row in findings.claims + findings.measures:
        record = row.tightest
        if record is not None and (row.name not in entries or record.ratio > entries[row.name]["ratio"]):
            files = _write_files(record, folder, slug(row.name), Steps(time_limit=findings.time_limit))
            entries[row.name] = {"claim": row.name, "ratio": record.ratio, "case": record.case.name, **files}
    index = {"format": FORMAT, "version": VERSION, "records": list(entries.values())}
    write_atomically(folder / INDEX, json.dumps(index, indent=2) + "\n")


def _write_files(record: Record, folder: Path, stem: str, steps: Steps) -> dict[str, str]:
    from ..formats import write_edge_list

    instance = record.case.instance
    files = {"graph": f"{stem}.edges"}
    write_atomically(folder / files["graph"], write_edge_list(instance))
    for method in ("paper", "exact") if instance.n <= MAX_OPTIMUM_VERTICES else ("paper",):
        try:
            certificate = solve_instance(instance, method, steps.run()).certificate
        except (
            InternalError,
            OutOfReach,
        ):  # The findings hold the reason, and the graph is still worth having.
            continue
        files[method] = f"{stem}.{method}.json"
        write_atomically(folder / files[method], json.dumps(certificate, separators=(",", ":")) + "\n")
    return files
