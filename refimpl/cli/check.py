"""arrange check CERTIFICATE"""

import argparse

from proofs_checks.command import add_arguments, check_file

__all__ = ["add_arguments", "run"]


def run(options: argparse.Namespace) -> int:
    return check_file(options.certificate, options.budget)
