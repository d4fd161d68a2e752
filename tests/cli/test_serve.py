import io
import socket

import pytest

from tests.support.api import PASSWORD, ok, refusal


def test_serve_listens_beyond_loopback_only_with_accounts(cli, tmp_path):
    outcome = cli("serve", "--host", "0.0.0.0", "--data-dir", tmp_path / "data")
    assert (outcome.status, "--accounts" in outcome.err, (tmp_path / "data").exists()) == (2, True, False)


def test_a_taken_port_is_named(cli, tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        outcome = cli("serve", "--port", taken.getsockname()[1], "--data-dir", tmp_path)
    assert (outcome.status, "already in use" in outcome.err) == (2, True)


def test_a_damaged_database_is_named_and_left_alone(cli, tmp_path):
    (tmp_path / "wakefield.db").write_text("Not a database. " * 100)
    outcome = cli("serve", "--port", 0, "--data-dir", tmp_path)
    assert (outcome.status, "wakefield.db cannot be used: file is not a database" in outcome.err) == (2, True)
    assert (tmp_path / "wakefield.db").read_text() == "Not a database. " * 100


def test_a_refused_database_login_is_named_without_the_password(cli, postgres, monkeypatch):
    monkeypatch.setenv("WAKEFIELD_DATABASE_URL", postgres.url().replace(postgres.password, "hush-hush"))
    outcome = cli("serve", "--port", 0)
    assert (outcome.status, "authentication failed" in outcome.err, "hush" in outcome.err) == (2, True, False)


@pytest.mark.parametrize(
    ("name", "value", "cause"),
    [
        ("DATABASE_URL", "mysql://x", "WAKEFIELD_DATABASE_URL: this must start with postgresql://"),
        ("DATABASE_URL", "postgresql://localhost:port/x", "WAKEFIELD_DATABASE_URL: this is not a valid address"),
        ("BROKER_URL", "redis://localhost:port", "WAKEFIELD_BROKER_URL: this is not a valid address"),
        ("BROKER_URL", "redis://localhost", "need WAKEFIELD_DATABASE_URL"),
        ("DATABASE_URL", "sqlite:///", "WAKEFIELD_DATABASE_URL: name a file"),
        ("ALLOWED_HOSTS", "https://wind.example", "WAKEFIELD_ALLOWED_HOSTS: give whole names"),
        ("ALLOWED_HOSTS", "wind.example:8443", "WAKEFIELD_ALLOWED_HOSTS: give whole names"),
        ("OVERPASS_URL", "localhost/api", "WAKEFIELD_OVERPASS_URL: this must start with https://"),
        ("LOCAL_WORKERS", "many", "WAKEFIELD_LOCAL_WORKERS: "),
        ("BROKER_URL", "", "A worker needs WAKEFIELD_BROKER_URL"),
    ],
)
def test_a_bad_setting_is_named(cli, monkeypatch, name, value, cause):
    monkeypatch.setenv(f"WAKEFIELD_{name}", value)
    outcome = cli("worker")
    assert (outcome.status, cause in outcome.err) == (2, True), outcome.err


@pytest.mark.usefixtures("quick_hashes")
def test_users_are_managed_from_the_command_line(cli, make_api, tmp_path, monkeypatch):
    def user(*arguments, password=PASSWORD):
        monkeypatch.setattr("sys.stdin", io.StringIO(f"{password}\n"))
        return cli("user", *arguments, "--data-dir", tmp_path / "data")

    api = make_api(accounts=True)
    assert "no users" in user("list").out
    assert user("add", "Ada").out == "Added the administrator ada.\n"
    assert user("add", "ben").out == "Added the user ben.\n"
    for refused in (user("add", "ben"), user("add", "c d"), user("add", "cy", password="x"), user("reset", "cy")):
        assert refused.status == 2
    bearer = {"Authorization": f"Bearer {user('token', 'ben').out.strip()}"}
    ok(api.get("/sites", headers=bearer))
    user("reset", "ben", password="another password")
    refusal(api.get("/sites", headers=bearer), 401)
    api.sign_in("ben", "another password")
    user("set", "ben", "--admin")
    user("set", "ada", "--disabled")
    assert user("list").out.split() == ["ada", "disabled", "ben", "administrator"]
    assert "is disabled" in user("token", "ada").err
    assert "--label" in user("token", "ben", "--label", "\udcff").err


def test_a_mistyped_data_folder_is_named_and_not_made(cli, tmp_path):
    outcome = cli("user", "list", "--data-dir", "typo")
    assert (outcome.status, "There is no database" in outcome.err, list(tmp_path.iterdir())) == (2, True, [])


def test_a_data_folder_that_is_not_used_is_pointed_out(cli, monkeypatch):
    monkeypatch.setenv("WAKEFIELD_DATABASE_URL", "sqlite:///other.db")
    assert "not the one in --data-dir" in cli("migrate", "--data-dir", "data").err
