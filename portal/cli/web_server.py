"""How gunicorn is run."""

import os

MOST_PROCESSES = 4


def gunicorn_options() -> list[str]:
    processes = min(MOST_PROCESSES, os.cpu_count() or 1)
    options = f"--workers {processes} --threads 6 --graceful-timeout 2 --log-level warning"
    return [*options.split(), "--no-control-socket"]
