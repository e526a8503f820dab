"""The log of unexpected errors. It holds where they happened, not the figures or passwords at hand."""

import logging
from logging.handlers import RotatingFileHandler
from pathlib import Path

from desktop_app import __version__
from desktop_app.desk.system.folders import data_folder

_MOST_BYTES, _OLD_LOGS = 1_000_000, 5


def log_fault(error: BaseException | None = None) -> Path | None:
    """Of `error`, or of the one being handled. Gives the log's path, if it could be written."""
    path = data_folder() / "logs" / "faults.log"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        handler = RotatingFileHandler(
            path, maxBytes=_MOST_BYTES, backupCount=_OLD_LOGS, encoding="utf-8", errors="backslashreplace"
        )
    except OSError:
        return None
    handler.setFormatter(logging.Formatter("%(asctime)s Clearing Desk %(message)s"))
    logger = logging.Logger("faults")
    logger.addHandler(handler)
    logger.error(__version__, exc_info=error or True)
    handler.close()
    return path
