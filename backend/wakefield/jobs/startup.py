"""What the server and every worker do first."""

import json
import logging
from datetime import UTC, datetime
from typing import Any

from wakefield.settings import Settings


def configure_logging(settings: Settings) -> None:
    """Our own news and everyone's warnings go to standard error. A record's `fields` are written as keys and values."""
    handler = logging.StreamHandler()
    handler.setFormatter(_JsonLines() if settings.log_format == "json" else _TextLines())
    logging.basicConfig(level=logging.WARNING, handlers=[handler])
    logging.captureWarnings(True)
    logging.getLogger("wakefield").setLevel(logging.INFO)


class _JsonLines(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        line = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname.lower(),
            "logger": record.name,
            "process": record.process,
            "message": record.getMessage(),
        }
        return json.dumps(line | _fields(record), default=str)


class _TextLines(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        fields = _fields(record)
        traceback = fields.pop("traceback", "")
        pairs = "".join(f" {key}={value}" for key, value in fields.items())
        line = f"{self.formatTime(record)} {record.levelname} {record.name}: {record.getMessage()}{pairs}"
        return f"{line}\n{traceback}".rstrip()


def _fields(record: logging.LogRecord) -> dict[str, Any]:
    raised = {"traceback": logging.Formatter().formatException(record.exc_info)} if record.exc_info else {}
    return getattr(record, "fields", {}) | raised


def warm_up_kernels() -> None:
    """Compile or load the kernels, so that no user waits for that."""
    from wakefield.warmup import warm_up

    try:
        warm_up()
    except Exception:
        logging.getLogger(__name__).exception("The warm-up failed, so first answers will be slow")
