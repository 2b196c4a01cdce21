"""The package's own STAC catalogue. All its links are relative, so it reads wherever it is unpacked."""

from collections.abc import Mapping, Sequence
from datetime import date

from shapely.geometry import shape

from processing import crs as crs_tools
from processing import stac
from processing.accuracy.quoted import quoted_accuracy
from processing.documents.archive import layout
from processing.documents.archive.fixity import Fixity
from processing.documents.archive.sheets import PackedSheet
from processing.documents.dossier import Dossier
from processing.documents.heading import head_of
from processing.documents.words import Words
from processing.messages import gettext_noop as _
from processing.stac import Document, link

PDF = "application/pdf"
PARTS = {  # by the asset's key: file, title, role and media type
    "thumbnail": (layout.QUICK_LOOK, _("Quick look"), "thumbnail", "image/jpeg"),
    "record": (layout.RECORD, _("Sheet record"), "metadata", PDF),
    "metadata": (layout.METADATA, "ISO 19139", "iso-19115", "application/xml"),
}


def catalogue_of(dossier: Dossier, identifier: str, sheets: Sequence[PackedSheet], say: Words) -> Document:
    head = head_of(dossier, "", say)
    description = say(_("The accepted orthophoto sheets of %(project)s."), project=head["subject"])
    return {
        "type": "Catalog",
        "stac_version": stac.VERSION,
        "id": identifier,
        "title": " · ".join(filter(None, [head["draft"], head["subject"]])),
        "description": f"{description} {head['footer']}",
        "orthoqc:draft": not dossier["sign_off"],
        "links": [
            link("root", f"./{layout.CATALOGUE}"),
            link("describedby", f"./{layout.REPORT}", PDF),
            *(
                link("item", f"./{each.folder}/{layout.ITEM}", stac.GEOJSON, title=each.facts["name"])
                for each in sheets
            ),
        ],
    }


def item_of(dossier: Dossier, sheet: PackedSheet, parts: Mapping[str, Fixity], say: Words) -> Document:
    facts, days = sheet.facts, sheet.facts["flown"]
    outline = crs_tools.reproject(shape(facts["outline"]), dossier["project"]["crs"], crs_tools.WGS84)
    flown = (date.fromisoformat(days[0]), date.fromisoformat(days[1])) if days else None
    delivered = date.fromisoformat(facts["uploaded_at"][:10])
    return {
        **stac.item(facts["name"], facts["number"], outline),
        "properties": {
            "title": facts["name"],
            **stac.times(flown, delivered, say(_("Flight date not stated"))),
            "gsd": facts["pixel_m"],
            **stac.projection(sheet.record),
            **stac.accuracy(quoted_accuracy(dossier["accuracy"])),
            "orthoqc:draft": not dossier["sign_off"],
        },
        "assets": _assets(sheet, parts, say),
        "links": [link(relation, f"../../{layout.CATALOGUE}") for relation in ("root", "parent")],
    }


def _assets(sheet: PackedSheet, parts: Mapping[str, Fixity], say: Words) -> dict[str, Document]:
    def href(path: str) -> str:
        return "." + path.removeprefix(sheet.folder)

    image = stac.asset(href(sheet.image.path), sheet.image.name, "data", sheet.image.fixity.sha256)
    assets = {"image": image | stac.imagery(sheet.record.header, sheet.image.fixity.size)}
    for each in sheet.sidecars:
        assets[each.name] = stac.asset(href(each.path), each.name, "metadata", each.fixity.sha256)
    for key, (name, title, role, kind) in PARTS.items():
        sha256 = parts[f"{sheet.folder}/{name}"].sha256
        assets[key] = stac.asset(f"./{name}", say(title), role, sha256) | {"type": kind}
    if sheet.copy:
        assets["uncompressed"] = {
            "href": href(sheet.copy.path),
            "title": say(_("Uncompressed copy")),
            "roles": ["data"],
            "type": stac.MEDIA_TYPES["TIFF"],
        }
    return assets
