"""Times OrthoQC beside the tools that it replaces, and prints one table.

python -m benchmarks.speed [SUBJECT...] [--runs N] [--photo FILE] [--folder FOLDER]
"""

import argparse
import tempfile
from importlib import import_module
from pathlib import Path

from benchmarks.speed.bench import Bench
from benchmarks.speed.figures import HEAD, machine

# Each module has `rows(bench)`.
SUBJECTS = ("ingest", "tiles", "huge", "growth", "load", "browser")


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.speed")
    parser.add_argument("subjects", nargs="*", metavar="SUBJECT", help=", ".join(SUBJECTS))
    parser.add_argument("--runs", type=int, default=5, help="of each piece of work")
    parser.add_argument("--photo", type=Path, help="an aerial photograph to take the sheets' texture from")
    parser.add_argument("--folder", type=Path, help="keep the generated sheets here, and use them again")
    arguments = parser.parse_args()
    if unknown := set(arguments.subjects) - set(SUBJECTS):
        parser.error(f"no such subject: {', '.join(sorted(unknown))}")
    if arguments.runs < 1:
        parser.error("--runs must be 1 or more")
    if arguments.photo and not arguments.photo.is_file():
        parser.error(f"{arguments.photo} does not exist")
    texture = arguments.photo.name if arguments.photo else "generated"
    print(f"{machine()}. Texture: {texture}. Medians of {arguments.runs} runs, with their range.\n\n{HEAD}")
    with tempfile.TemporaryDirectory(prefix="orthoqc-bench-") as scratch:
        bench = Bench(arguments.folder or Path(scratch), Path(scratch), arguments.runs, arguments.photo)
        for subject in arguments.subjects or SUBJECTS:
            for row in import_module(f"benchmarks.speed.{subject}").rows(bench):
                print(row, flush=True)


if __name__ == "__main__":
    main()
