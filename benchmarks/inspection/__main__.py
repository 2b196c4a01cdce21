"""Plants faults in real imagery, and prints what the automatic inspection makes of them.

python -m benchmarks.inspection DATA [SUBJECT...] [--set tuning]
"""

import argparse
from importlib import import_module
from pathlib import Path

from benchmarks.inspection.images import SETS

SUBJECTS = ("overlaps", "joints", "tone", "suspects", "changes")


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.inspection")
    parser.add_argument("data", type=Path, help="the folder of public sample imagery")
    parser.add_argument("subjects", nargs="*", metavar="SUBJECT", help=", ".join(SUBJECTS))
    parser.add_argument("--set", choices=SETS, default="held-out")
    arguments = parser.parse_args()
    if unknown := set(arguments.subjects) - set(SUBJECTS):
        parser.error(f"no such subject: {', '.join(sorted(unknown))}")
    if not (arguments.data / "autzen").is_dir():
        parser.error(f"{arguments.data} does not hold the sample imagery")
    for subject in arguments.subjects or SUBJECTS:
        print(f"\n# {subject.capitalize()}, on the {arguments.set} images\n", flush=True)
        import_module(f"benchmarks.inspection.{subject}").report(arguments.data, arguments.set)


if __name__ == "__main__":
    main()
