"""`orthoqc tonemap`."""

from argparse import Namespace
from typing import Any

from portal.cli import output
from processing.errors import InputError
from processing.rasters.bands import parse_bands
from processing.tone.reducing import reduce_files
from processing.tone.segments import USUAL_GAMMA


def run(arguments: Namespace) -> int:
    method = arguments.method or ("gamma" if arguments.gamma else "wavelet")
    if arguments.gamma and method != "gamma":
        raise InputError("--gamma needs --method gamma.")
    gamma = arguments.gamma or USUAL_GAMMA
    with output.progress_bar("Reducing", 1) as progress:
        curve, items = reduce_files(
            arguments.source,
            arguments.target,
            method=method,
            gamma=gamma,
            band_layout=None if arguments.read_bands is None else parse_bands(arguments.read_bands),
            overwrite=arguments.overwrite,
            progress=progress,
        )
    files = [
        {
            "file": item.image.path.name,
            "output": str(item.target),
            "reduced": item.deep,
            "notes": list(map(str, item.notes)),
        }
        for item in items
    ]
    document = {**curve.to_json(), "gamma": gamma if method == "gamma" else None, "files": files}
    if arguments.json:
        output.print_json(document)
    else:
        _print(document)
    return 0


def _print(document: dict[str, Any]) -> None:
    console = output.console()
    heading = "Method: {method}; from {bits} bits, of which levels {range[0]} to {range[1]} hold the picture"
    console.print(heading.format(**document), style="bold")
    if document["intervals"]:
        headings = ["Input", "Output", "Share of detail", "Candidate", "Its detail, against linear"]
        output.print_table(headings, map(_interval, document["intervals"]))
    if document["slope_limited"]:
        console.print("The source has few levels, so the curve is flattened where it would leave gaps.")
    console.print()
    rows = ([file["file"], file["output"], " ".join(file["notes"])] for file in document["files"])
    output.print_table(["File", "Written to", "Notes"], rows)


def _interval(interval: dict[str, Any]) -> list[str]:
    loss = interval["losses"].get(interval["candidate"])
    return [
        *("{} to {}".format(*interval[side]) for side in ("input", "output")),
        f"{interval['detail_share'] * 100:.1f} %",
        interval["candidate"],
        "-" if loss is None else f"x {1 - loss:.2f}",
    ]
