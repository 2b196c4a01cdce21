"""The flags of the commands on tone."""

from pathlib import Path

from portal.cli.options.common import AddCommand, number


def add_commands(command: AddCommand) -> None:
    tonemap = command("tonemap", "tonemap", "reduce imagery of 9 to 16 bits to 8, by one curve")
    tonemap.add_argument("source", type=Path, metavar="IN", help="an image, or a folder of them")
    tonemap.add_argument("target", type=Path, metavar="OUT", help="the GeoTIFF to write, or a folder")
    tonemap.add_argument(
        "--method",
        choices=["wavelet", "linear", "gamma"],
        help="the curve's shape (default: wavelet); the others are for comparison",
    )
    tonemap.add_argument(
        "--gamma", type=number(float, 0.1, 10), metavar="G", help="of the gamma method (default: 2.2)"
    )
    tonemap.add_argument(
        "--read-bands", metavar="LIST", help="what the files' bands are, such as nir,red,green"
    )
    tonemap.add_argument(
        "--overwrite", action="store_true", help="also replace files that this command did not make"
    )
