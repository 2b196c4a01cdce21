"""Where each document of §31 and §32 is: in the package, handed over apart from it, or nowhere."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from processing.documents.archive import layout
from processing.documents.dossier import Dossier
from processing.messages import Message, message
from processing.messages import gettext_noop as _
from processing.production.fields import DOCUMENTS
from processing.production.record import ProductionRecord
from processing.rules.order import Order
from processing.rules.production import required_documents

State = Literal["missing", "separate", "included", "not_required"]
STATES: dict[State, str] = {
    "missing": _("Required, and missing"),
    "separate": _("Stated by the contractor as handed over separately"),
    "included": _("In this package"),
    "not_required": _("Not required of this delivery"),
}
CLAUSES = {
    **{"sheet_record": "§31.1.1", "photo_list": "§31.1.2", "camera_calibration": "§31.1.3"},
    **{"scanning_report": "§31.1.4", "source_photos": "§31.1.5, §32.1.8", "aerotriangulation": "§31.1.6"},
    **{"orientation": "§31.1.7", "terrain_report": "§31.1.8", "vector_plots": "§31.1.9"},
    **{"print_proofs": "§31.1.10", "plate_files": "§31.1.11", "printed_sheets": "§32.1.1"},
    **{"control_coordinates": "§32.1.2", "control_sketches": "§32.1.3", "digital_sheets": "§32.1.4"},
    **{"imagery": "§32.1.5", "terrain_files": "§32.1.6", "vector_files": "§32.1.7"},
    "postscript_films": "§32.1.9",
}


class Standing(NamedTuple):
    code: str
    state: State
    required: bool
    path: str | None  # in the payload


def standings_of(dossier: Dossier, *, has_terrain: bool) -> list[Standing]:
    record = ProductionRecord.from_json(dossier["production"] or {})
    required = required_documents(record, Order.from_stored(dossier["order"]))
    paths = {
        "sheet_record": f"{layout.SHEETS}/*/{layout.RECORD}",
        "imagery": f"{layout.SHEETS}/*/{layout.ORIGINAL}/",
        **({"photo_list": layout.PRODUCTION_TABLE} if record.photos else {}),
        **({"terrain_files": f"{layout.TERRAIN}/"} if has_terrain else {}),
    }

    def state(code: str) -> State:
        if code in paths:
            return "included"
        if code in (record.documents or ()):
            return "separate"
        return "missing" if code in required else "not_required"

    return [Standing(code, state(code), code in required, paths.get(code)) for code in DOCUMENTS]


def notes_on(standings: Sequence[Standing]) -> list[Message]:
    """One for each document that is required or at hand, the missing first."""
    template = _("%(state)s: %(document)s (%(clause)s).")
    return [
        message(template, state=message(words), document=message(DOCUMENTS[code]), clause=CLAUSES[code])
        for wanted, words in STATES.items()
        for code, state, _required, _path in standings
        if state == wanted != "not_required"
    ]
