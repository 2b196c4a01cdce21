"""The terrain model's checks on a sheet."""

from collections.abc import Mapping, Sequence

from processing.rules.checks import Check
from processing.rules.order import Order
from processing.rules.terrain import judge_terrain, unmeasured_terrain
from processing.terrain.records import Datums, TerrainRecord
from qc.models import SheetVersion
from qc.models.terrain import SheetTerrain, Terrain


def sheet_checks(versions: Sequence[SheetVersion], order: Order) -> Mapping[int, list[Check]]:
    """By version. It reads stored measurements only, and writes nothing."""
    found = Terrain.objects.filter(delivery__in={version.delivery_id for version in versions})
    handed_in = found.exclude(summary__isnull=True, error__isnull=True).only(
        "datum", "points_datum", "summary"
    )
    checks: dict[int, list[Check]] = {}
    for terrain in handed_in:
        ids = [version.pk for version in versions if version.delivery_id == terrain.pk]
        stored = SheetTerrain.objects.filter(version__in=ids).values_list("version", "record")
        records = {version: TerrainRecord.from_json(record) for version, record in stored}
        checks |= dict.fromkeys(ids, unmeasured_terrain(order)) | judge_records(terrain, records, order)
    return checks


def judge_records(
    terrain: Terrain, records: Mapping[int, TerrainRecord], order: Order
) -> dict[int, list[Check]]:
    if terrain.summary is None:
        return {}
    whole = TerrainRecord.from_json(terrain.summary["whole"])
    datums = Datums(terrain.summary["datums"], terrain.datum, terrain.points_datum)
    return {key: judge_terrain(record, whole, datums, order) for key, record in records.items()}
