"""arrange judge PROBLEM -- COMMAND..."""

import argparse
import json

from proofs_checks import InputError

from ..oracle import reports
from .inputs import note
from .trials import add_trial_arguments, emit, run_trials


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.usage = "arrange judge PROBLEM [options] -- COMMAND..."
    parser.set_defaults(trailing=[])
    add_trial_arguments(parser)


def run(options: argparse.Namespace) -> int:
    if not options.trailing:
        raise InputError("name the program after --, as in: arrange judge dca -- python client.py")
    [(trial, found)] = run_trials(options, [options.trailing])
    note(*trial.notes)
    emit(options, reports.as_text(found), json.dumps(found), reports.as_junit(trial, found))
    return trial.exit_code
