"""Asking for tiles over one open connection, with a client that costs next to nothing."""

from collections.abc import Iterable
from http.client import HTTPConnection
from typing import Self

from benchmarks.speed.product import Portal


class Client:
    def __init__(self, url: str, cookie: str = "") -> None:
        self.cookie = cookie
        self._connection = HTTPConnection(url.removeprefix("http://"))

    @classmethod
    def of(cls, portal: Portal) -> Self:
        return cls(portal.url, f"sessionid={portal.session.cookies['sessionid']}")

    def get(self, path: str) -> bytes:
        try:
            return self._picture(path)
        except ConnectionError:  # a server drops a connection that has been idle
            self.close()
            return self._picture(path)

    def close(self) -> None:
        self._connection.close()

    def _picture(self, path: str) -> bytes:
        self._connection.request("GET", path, headers={"Cookie": self.cookie})
        response = self._connection.getresponse()
        body = response.read()
        if not response.headers.get("Content-Type", "").startswith("image/"):
            raise RuntimeError(f"{path} answered {response.status}: {body[:500]!r}")
        return body


def get_map(path: str, layer: str, crs: str, bounds: Iterable[float]) -> str:
    return (
        f"{path}?SERVICE=WMS&VERSION=1.1.1&REQUEST=GetMap&STYLES=&FORMAT=image/jpeg&WIDTH=256&HEIGHT=256"
        f"&LAYERS={layer}&SRS={crs}&BBOX={','.join(map(str, bounds))}"
    )
