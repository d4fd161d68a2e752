"""What the server and every worker do first."""

import logging

from wakefield.settings import Settings


def configure_logging(settings: Settings) -> None:
    """Our own news and everyone's warnings go to standard error."""
    logging.basicConfig(level=logging.WARNING, format="%(asctime)s %(levelname)s %(name)s: %(message)s")
    logging.getLogger("wakefield").setLevel(logging.INFO)


def warm_up_kernels() -> None:
    """Compile or load the kernels, so that no user waits for that."""
    from wakefield.warmup import warm_up

    warm_up()
