"""`wakefield user`: accounts, managed straight in the server's database."""

import sys
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from wakefield.cli.options import DataDir, load_settings
from wakefield.cli.output import print_figures
from wakefield.errors import InputError

if TYPE_CHECKING:
    from sqlalchemy.orm import Session

app = typer.Typer()
user = typer.Typer(help="Manage the users of a server with accounts.", no_args_is_help=True)
app.add_typer(user, name="user")

Name = Annotated[str, typer.Argument(metavar="NAME", help="The name to sign in with.", show_default=False)]


@contextmanager
def _transaction(data_dir: Path | None, *, may_be_new: bool = False) -> Iterator["Session"]:
    from wakefield.store.database import require_existing
    from wakefield.store.migrations import open_database

    url = load_settings(data_dir).database
    if not may_be_new:
        require_existing(url)
    with closing(open_database(url)) as database, database.transaction() as session:
        yield session


def _new_password() -> str:
    """Never an argument, which others on the machine could read."""
    if sys.stdin.isatty():
        return str(typer.prompt("Password", hide_input=True, confirmation_prompt=True, err=True))
    try:
        return sys.stdin.readline().rstrip("\r\n")
    except UnicodeDecodeError:
        raise InputError(f"The password on standard input is not {sys.stdin.encoding} text.") from None


@user.command()
def add(
    name: Name,
    admin: Annotated[bool, typer.Option("--admin", help="May manage users. The first user always may.")] = False,
    data_dir: DataDir = None,
) -> None:
    """Add a user. The password is asked for, or read from standard input."""
    from wakefield.store.users import add_user

    with _transaction(data_dir, may_be_new=True) as session:
        added = add_user(session, name, _new_password(), is_admin=admin)
    typer.echo(f"Added the {'administrator' if added.is_admin else 'user'} {added.name}.")


@user.command("list")
def list_users(data_dir: DataDir = None) -> None:
    """List the users."""
    from wakefield.store.users import all_users

    with _transaction(data_dir) as session:
        found = session.scalars(all_users()).all()
    if not found:
        typer.echo("There are no users. Add one with 'wakefield user add NAME'.")
        return
    print_figures((it.name, "disabled" if it.disabled else "administrator" if it.is_admin else "user") for it in found)


@user.command()
def reset(name: Name, data_dir: DataDir = None) -> None:
    """Give a user a new password, and end their sessions and tokens."""
    from wakefield.store.users import require_user, update_user

    with _transaction(data_dir) as session:
        found = require_user(session, name)
        update_user(session, found, password=_new_password())
    typer.echo(f"{found.name} has a new password.")


@user.command("set")
def set_rights(
    name: Name,
    admin: Annotated[bool | None, typer.Option("--admin/--no-admin", help="May manage users, or not.")] = None,
    disabled: Annotated[bool | None, typer.Option("--disabled/--enabled", help="Is shut out, or not.")] = None,
    data_dir: DataDir = None,
) -> None:
    """Change what a user may do."""
    from wakefield.store.users import require_user, update_user

    with _transaction(data_dir) as session:
        found = require_user(session, name)
        update_user(session, found, is_admin=admin, disabled=disabled)
    state, role = "disabled" if found.disabled else "enabled", "an" if found.is_admin else "no"
    typer.echo(f"{found.name} is {state}, and {role} administrator.")


@user.command()
def token(
    name: Name,
    label: Annotated[str, typer.Option(help="What the token is for.")] = "Command line",
    data_dir: DataDir = None,
) -> None:
    """Print a new API token that acts as this user."""
    from wakefield.store.credentials import issue
    from wakefield.store.users import require_user

    if not (label.isprintable() and 0 < len(label) <= 200):
        raise InputError("--label needs 1 to 200 printable characters.")
    with _transaction(data_dir) as session:
        found = require_user(session, name)
        if found.disabled:
            raise InputError(f"'{found.name}' is disabled. Run 'wakefield user set {found.name} --enabled' first.")
        _, secret = issue(session, found, "token", label, None)
    typer.echo(secret)
