"""What the package says of itself: to people, to programs and in bag-info.txt."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase
from pathlib import PurePosixPath
from typing import Any

from processing.documents.archive import layout
from processing.documents.archive.plan import Original, Plan
from processing.documents.archive.required import CLAUSES, STATES, Standing
from processing.documents.archive.sheets import PackedSheet
from processing.documents.dossier import Dossier
from processing.documents.file_names import safe_name
from processing.documents.heading import head_of
from processing.documents.imprint import FIELDS
from processing.documents.outcome import OUTCOMES, outcome_of
from processing.documents.words import Words
from processing.messages import Message
from processing.messages import gettext_noop as _
from processing.production.fields import DOCUMENTS

TITLE = _("Archive package")
NAME_CHARACTERS = 30  # of project and delivery each: Windows limits a whole path to 260
SHEET = f"{layout.SHEETS}/*"
GUIDE = {
    layout.REPORT: _("Acceptance report"),
    layout.WORKBOOK: _("The results as a workbook"),
    layout.GEOPACKAGE: _("The results as a GeoPackage"),
    layout.CATALOGUE: _("STAC catalogue"),
    layout.PRODUCTION_TABLE: _("Production record"),
    f"{layout.TERRAIN}/": _("Terrain model as files"),
    f"{SHEET}/{layout.ORIGINAL}/": _("The image and its sidecars, byte for byte as delivered"),
    f"{SHEET}/{layout.UNCOMPRESSED}/": _("Uncompressed GeoTIFF, where the original is not one (§33.3)"),
    f"{SHEET}/{layout.RECORD}": _("Sheet record"),
    f"{SHEET}/{layout.METADATA}": _("ISO 19139 metadata"),
    f"{SHEET}/{layout.QUICK_LOOK}": _("Quick look"),
}


def empty_plan(dossier: Dossier, say: Words) -> Plan:
    signed, head, imprint = dossier["sign_off"], head_of(dossier, say(TITLE), say), dossier["imprint"]
    moment = (signed and signed["at"]) or dossier["gathered_at"]
    names = [name[:NAME_CHARACTERS] for name in (dossier["project"]["name"], dossier["delivery"]["name"])]
    top = safe_name("-".join(names)) + ("" if signed else "-DRAFT")
    description = [head["draft"], head["title"], head["subject"], head["footer"]]
    info = {
        "Source-Organization": imprint.get("agency"),
        "External-Identifier": imprint.get("contract"),
        "External-Description": " · ".join(filter(None, description)),
        "Bagging-Date": moment[:10],
        "Bag-Software-Agent": f"OrthoQC {dossier['software']}",
        "OrthoQC-Status": "signed-off" if signed else "draft",
    }
    return Plan(top, moment, {key: text for key, text in info.items() if text and text.strip()})


@dataclass(frozen=True)
class Contents:
    dossier: Dossier
    plan: Plan
    sheets: Sequence[PackedSheet]
    standings: Sequence[Standing]
    remarks: Sequence[Message]
    say: Words

    def to_json(self) -> dict[str, Any]:
        dossier, say = self.dossier, self.say
        return {
            "project": dossier["project"]["name"],
            "delivery": dossier["delivery"]["name"],
            "draft": not dossier["sign_off"],
            "as_of": self.plan.moment,
            "outcome": outcome_of(dossier),
            "documents": [
                {**each._asdict(), "title": say(DOCUMENTS[each.code]), "clause": CLAUSES[each.code]}
                for each in self.standings
            ],
            "sheets": [
                {"name": each.facts["name"], "version": each.facts["number"], "folder": each.folder}
                for each in self.sheets
            ],
            "left_out": self._left_out(),
            "renamed": [{"delivered_as": each.name, "path": each.path} for each in self._renamed()],
            "remarks": [remark.render(say.translate) for remark in self.remarks],
        }

    def to_text(self) -> bytes:
        """With a byte order mark and CR LF, which any editor reads aright. No name can begin a line."""
        lines = ("".join(each if each.isprintable() else " " for each in line) for line in self._lines())
        return "".join(f"{line}\r\n" for line in lines).encode("utf-8-sig")

    def _lines(self) -> Iterator[str]:
        dossier, say = self.dossier, self.say
        head, imprint = head_of(dossier, say(TITLE), say), dossier["imprint"]
        yield " · ".join(filter(None, [head["draft"], head["title"], head["subject"]]))
        yield from (head["footer"], "")
        stated = (key for key in ("agency", "contractor", "contract") if key in imprint)
        yield from (f"{say(FIELDS[key])}: {imprint[key]}" for key in stated)
        yield say(OUTCOMES[outcome_of(dossier)]) + "."
        counts = {"packed": len(self.sheets), "all": len(dossier["sheets"])}
        yield say(_("Sheets in this package: %(packed)d of %(all)d."), **counts)
        yield from (remark.render(say.translate) for remark in self.remarks)
        yield from _section(say(_("Documents of §31 and §32 (GUGiK 2000)")), list(self._documents()))
        guide = [f"{path:<26}{say(words)}" for path, words in GUIDE.items() if self._holds(path)]
        yield from _section(say(_("What lies where")), guide)
        left_out = [f"{each['name']}: {say.code(each['status'])}" for each in self._left_out()]
        yield from _section(say(_("Sheets that are left out")), left_out)
        renamed = [f"{each.name} → {each.path}" for each in self._renamed()]
        yield from _section(say(_("Files whose names had to be changed")), renamed)

    def _documents(self) -> Iterator[str]:
        for state, words in STATES.items():
            if some := [each for each in self.standings if each.state == state]:
                yield f"{self.say(words)}: {len(some)}"
            for each in some:
                place = f" → {each.path}" if each.path else ""
                yield f"  {CLAUSES[each.code]:<18}{self.say(DOCUMENTS[each.code])}{place}"

    def _holds(self, pattern: str) -> bool:
        plan, pattern = self.plan, pattern + "*" * pattern.endswith("/")
        paths = (*plan.parts, *(each.path for each in plan.originals), *(each.path for each in plan.copies))
        return any(fnmatchcase(path, pattern) for path in paths)

    def _left_out(self) -> list[dict[str, str]]:
        others = (sheet for sheet in self.dossier["sheets"] if sheet["status"] != "accepted")
        return [{"name": sheet["name"], "status": sheet["status"]} for sheet in others]

    def _renamed(self) -> list[Original]:
        return [each for each in self.plan.originals if PurePosixPath(each.path).name != each.name]


def _section(title: str, lines: Sequence[str]) -> list[str]:
    return ["", title, "=" * len(title), *lines] if lines else []
