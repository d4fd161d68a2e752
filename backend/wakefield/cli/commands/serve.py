"""`wakefield serve` and `wakefield worker`."""

from typing import Annotated

import typer

from wakefield.cli.options import DataDir, load_settings

app = typer.Typer()


@app.command()
def serve(
    host: Annotated[str, typer.Option(help="The address to listen on. Any but loopback needs accounts.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535, help="The port to listen on; 0 takes a free one.")] = 8000,
    data_dir: DataDir = None,
    accounts: Annotated[bool, typer.Option("--accounts", help="Make everyone sign in.")] = False,
) -> None:
    """Serve the app and its API."""
    from wakefield.api import server

    settings = load_settings(data_dir, accounts=accounts or None)
    server.serve(settings, host, port, lambda address: typer.echo(f"Wakefield is at {address}"))


@app.command()
def worker(
    concurrency: Annotated[int, typer.Option(min=1, max=256, help="How many long runs to do at once.")] = 1,
    check: Annotated[bool, typer.Option("--check", help="Only test the way to Postgres and Redis.")] = False,
) -> None:
    """Do a server's runs as a Celery worker. It needs WAKEFIELD_DATABASE_URL and WAKEFIELD_BROKER_URL."""
    from wakefield.settings import Settings

    if check:
        from wakefield.jobs.services import check_services

        check_services(Settings.load())
        typer.echo("The database and Redis answer.")
    else:
        from wakefield.jobs.processes import supervise

        supervise(Settings.load(), concurrency)
