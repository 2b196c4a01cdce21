import os

import pytest

from portal.maps import tile_cache
from qc.derived.managing import bytes_in
from tests.imagery import texture


def test_the_longest_unused_go_first_with_their_empty_folders(tmp_path):
    # Written, and last read.
    times = {"old/1/a.png": (10, 10), "old/2/b.png": (20, 20), "read/c.png": (5, 40), "new/d.png": (30, 30)}
    for name, (written, read) in times.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_bytes(os.urandom(65536))
        os.utime(tmp_path / name, (read, written))
    tile_cache.sweep(tmp_path, 2.5 * 65536)
    assert {str(path.relative_to(tmp_path)) for path in tmp_path.rglob("*")} == {
        "read",
        "read/c.png",
        "new",
        "new/d.png",
    }


@pytest.mark.parametrize(("limit_mb", "least_bytes"), [(0, 0), (1, 500_000), (100, 2_000_000)])
def test_serving_keeps_the_cache_within_its_limit(
    deliver, client_of, settings, monkeypatch, limit_mb, least_bytes
):
    settings.ORTHOQC_TILE_CACHE_MB = limit_mb
    monkeypatch.setattr(tile_cache, "_room", 0)
    sheet, client = deliver("a", texture(1024, 1024)), client_of("agency")
    for at in range(16):
        tile = client.get(
            f"/maps/test/tiles/sheet-{sheet.pk}/native/15/{16384 + at // 4}/{16384 + at % 4}.png"
        )
        assert tile["Content-Type"] == "image/png"
        with tile_cache._sweeping:
            assert bytes_in(tile_cache.root()) <= limit_mb * 1e6
    assert bytes_in(tile_cache.root()) >= least_bytes
