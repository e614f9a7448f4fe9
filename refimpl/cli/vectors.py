"""arrange vectors"""

import argparse
import json

from proofs_checks import PROBLEMS

from ..output import require_writable, write_atomically


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--problem", action="append", choices=PROBLEMS, help="only this problem; may be repeated"
    )
    parser.add_argument("--schema", action="store_true", help="write the corpus's JSON Schema instead")
    parser.add_argument("--output", metavar="OUT", help="write here, in place of standard output")


def run(options: argparse.Namespace) -> int:
    from ..oracle.vectors import SCHEMA, corpus

    if options.output:
        require_writable(options.output)
    problems = [problem for problem in PROBLEMS if problem in (options.problem or PROBLEMS)]
    text = SCHEMA.read_text(encoding="utf-8") if options.schema else json.dumps(corpus(problems)) + "\n"
    if options.output:
        write_atomically(options.output, text)
    else:
        print(text, end="")
    return 0
