"""`orthoqc serve` and `orthoqc demo`."""

import logging
import os
import signal
import socket
import time
from argparse import Namespace
from contextlib import suppress
from pathlib import Path

from django.db import DatabaseError, connection

from portal.accounts.first_run import DemoAccess, ensure_administrator, ensure_demo
from portal.cli.processes import Child, stop_all
from portal.cli.web_server import gunicorn_options
from processing.errors import InputError
from processing.messages import gettext_noop as _
from qc.dashboard import sums
from qc.documents.requests import discard_old_documents
from qc.jobs.queue import DOCUMENTS_QUEUE, INGEST_QUEUE, INTERACTIVE_QUEUE, revive_silent_jobs
from qc.models import Delivery
from qc.operations.transfers import discard_abandoned
from qc.photometry.measuring import catch_up

HOST = "127.0.0.1"
STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)
WATCH_SECONDS = 2
CATCHING_UP_SECONDS = 0.3  # between two turns at the write lock
# A third of the others' share. With less, they would wait for its write lock instead.
NICENESS = 5

log = logging.getLogger(__name__)


class BackgroundChild(Child):
    """Tiles and a reviewer's RMSE get the processor first."""

    def keep_running(self) -> None:
        before = self.process
        super().keep_running()
        if self.process and self.process is not before:
            with suppress(OSError):
                os.setpriority(
                    os.PRIO_PROCESS, self.process.pid, os.getpriority(os.PRIO_PROCESS, 0) + NICENESS
                )
                # A desktop's kernel shares the processor by session first.
                Path(f"/proc/{self.process.pid}/autogroup").write_text(str(NICENESS))


def run(arguments: Namespace) -> int:
    for number in STOP_SIGNALS:
        signal.signal(number, signal.default_int_handler)
    children: list[Child] = []
    with _bind(arguments.port) as listener:
        try:
            demo = ensure_demo() if arguments.command == "demo" else DemoAccess()
            discard_abandoned()
            discard_old_documents()
            catch_up(Delivery.objects.all())
            _print_access(listener.getsockname()[1], demo, ensure_administrator())
            listener.listen(socket.SOMAXCONN)
            children += [
                _web_server(listener),
                *map(_worker, (INTERACTIVE_QUEUE, INGEST_QUEUE, DOCUMENTS_QUEUE)),
            ]
            _watch(children)
        except KeyboardInterrupt:
            pass
        finally:
            for number in STOP_SIGNALS:
                signal.signal(number, signal.SIG_IGN)
            stop_all(children)
    return 0


def _bind(port: int) -> socket.socket:
    listener = socket.socket()
    listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
    try:
        listener.bind((HOST, port))
    except OSError as error:
        listener.close()
        raise InputError(
            _("Port %(port)d cannot be used: %(cause)s. Choose another with --port."),
            port=port,
            cause=error.strerror or "",
        ) from None
    return listener


def _print_access(port: int, demo: DemoAccess, administrator: tuple[str, str] | None) -> None:
    rows = [(role, name, password) for role, (name, password) in demo.logins.items()]
    if administrator:
        rows.append(("administrator", administrator[0], f"{administrator[1]}  (shown only this once)"))
    print(f"\nOrthoQC is at http://{HOST}:{port}/  (Ctrl-C stops it)\n")
    for role, name, password in rows:
        print(f"  {role:<14} user: {name:<11} password: {password}")
    for label, path in demo.paths.items():
        print(f"  {label:<14} http://{HOST}:{port}{path}")
    if os.geteuid() == 0:
        print("\nIt runs as root. For real work, start it as an ordinary user.")
    print(flush=True)


def _web_server(listener: socket.socket) -> Child:
    command = ["gunicorn", "portal.wsgi", f"--bind=fd://{listener.fileno()}", *gunicorn_options()]
    return Child("web server", command, signal.SIGTERM, listener.fileno())


def _worker(queue: str) -> Child:
    options = "--pool solo --without-gossip --without-mingle --without-heartbeat --loglevel warning"
    command = [
        "celery",
        "--app=portal.celery",
        "--quiet",
        "worker",
        f"--queues={queue}",
        f"--hostname={queue}@%h",
    ]
    kind = Child if queue == INTERACTIVE_QUEUE else BackgroundChild
    return kind(f"{queue} worker", [*command, *options.split()], signal.SIGKILL)


def _watch(children: list[Child]) -> None:
    while True:
        for child in children:
            child.keep_running()
        behind = False
        try:
            revive_silent_jobs()
            behind = _add_to_dashboards()
        except DatabaseError as error:
            log.warning("The database does not answer: %s", error)
            connection.close()
        time.sleep(CATCHING_UP_SECONDS if behind else WATCH_SECONDS)


def _add_to_dashboards() -> bool:
    """A sheet that cannot be added up must not stop the portal."""
    try:
        return sums.add_some()
    except DatabaseError:
        raise
    except Exception:
        log.exception("A dashboard's figures could not be brought up to date")
        return False
