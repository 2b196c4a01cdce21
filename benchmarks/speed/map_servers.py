"""The servers that tiles are compared with, on loopback."""

import json
import os
import signal
import socket
import subprocess
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from benchmarks.speed.product import wait_until_answering
from benchmarks.speed.sheets import CRS
from portal.cli.web_server import gunicorn_options

MAP = """MAP
  EXTENT 0 0 1000000 1000000
  PROJECTION "init={crs}" END
  OUTPUTFORMAT NAME "jpeg" DRIVER AGG/JPEG MIMETYPE "image/jpeg" FORMATOPTION "QUALITY=90" END
  WEB METADATA "wms_enable_request" "*" "wms_srs" "{crs}" END END
  LAYER
    NAME "sheet" TYPE RASTER STATUS ON DATA "{image}"
    PROJECTION "init={crs}" END
    PROCESSING "CLOSE_CONNECTION=DEFER"
  END
END
"""
LIGHTTPD = """server.document-root = "{folder}"
server.bind = "127.0.0.1"
server.port = {port}
server.errorlog = "{folder}/lighttpd.log"
server.modules = ("mod_fastcgi")
fastcgi.server = ("/wms" => ((
  "socket" => "{folder}/mapserver.socket", "bin-path" => "/usr/lib/cgi-bin/mapserv",
  "check-local" => "disable", "max-procs" => 1,
  "bin-environment" => ("MAPSERVER_CONFIG_FILE" => "{folder}/mapserver.conf"),
)))
"""


@contextmanager
def mapserver(folder: Path, image: Path) -> Iterator[str]:
    """Behind FastCGI, with its file kept open. It has the layer `sheet` at /wms."""
    port = _free_port()
    (folder / "sheet.map").write_text(MAP.format(crs=CRS.lower(), image=image))
    (folder / "mapserver.conf").write_text(f'CONFIG ENV MS_MAPFILE "{folder}/sheet.map" END END\n')
    (folder / "lighttpd.conf").write_text(LIGHTTPD.format(folder=folder, port=port))
    with _running(["/usr/sbin/lighttpd", "-D", "-f", str(folder / "lighttpd.conf")], port) as url:
        yield url


@contextmanager
def bare_mapproxy(folder: Path, tiles: Mapping[str, bytes]) -> Iterator[str]:
    """Under the portal's own web server, with these JPEG tiles by "z/x/y" in the layer `sheet`."""
    for address, picture in tiles.items():
        path = folder / "bare" / f"{address}.jpeg"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(picture)
    store = {"type": "file", "directory": str(folder / "bare"), "directory_layout": "tms"}
    configuration = {
        "services": {"tms": {"use_grid_names": True, "origin": "nw"}},
        "grids": {"webmercator": {"base": "GLOBAL_WEBMERCATOR"}},
        "caches": {
            "tiles": {"sources": [], "grids": ["webmercator"], "format": "image/jpeg", "cache": store}
        },
        "layers": [{"name": "sheet", "title": "Sheet", "sources": ["tiles"]}],
    }
    (folder / "mapproxy.yaml").write_text(json.dumps(configuration))
    port, application = _free_port(), f"mapproxy.wsgiapp:make_wsgi_app('{folder}/mapproxy.yaml')"
    command = [sys.executable, "-m", "gunicorn", application, f"--bind=127.0.0.1:{port}"]
    with _running([*command, *gunicorn_options()], port) as url:
        yield url


@contextmanager
def _running(command: list[str], port: int) -> Iterator[str]:
    with subprocess.Popen(command, process_group=0) as process:
        try:
            wait_until_answering(f"http://127.0.0.1:{port}/")
            yield f"http://127.0.0.1:{port}"
        finally:
            os.killpg(process.pid, signal.SIGKILL)  # MapServer would outlive lighttpd


def _free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])
