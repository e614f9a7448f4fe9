"""arrange check CERTIFICATE"""

import argparse

from proofs_checks.command import check_file


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("certificate", metavar="CERTIFICATE", help="a JSON file, or - for standard input")


def run(options: argparse.Namespace) -> int:
    return check_file(options.certificate)
