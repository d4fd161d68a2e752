from datetime import timedelta

import pytest
from sqlalchemy import text

from tests.support.api import PASSWORD, Api, ok, refusal
from tests.support.studies import SMALL, document
from wakefield.store.tables.base import now

pytestmark = pytest.mark.usefixtures("quick_hashes")

NEW_PASSWORD = "a calm night in Müritz"


@pytest.fixture
def api(make_api):
    return make_api(accounts=True)


def attempt(api, name, password):
    return api.post("/session", json={"name": name, "password": password})


def with_token(client):
    token = ok(client.post("/tokens", json={"name": "Script"}))
    program = Api(client.app)
    program.headers = {"Authorization": f"Bearer {token['token']}"}
    return token, program


def test_a_session_lasts_from_signing_in_to_signing_out(api):
    api.colleague("ada")
    assert ok(api.get("/session")) == {"accounts": True, "user": None}
    assert refusal(attempt(api, "ada", "wrong"), 401) == refusal(attempt(api, "nobody", PASSWORD), 401)
    answer = attempt(api, " Ada ", PASSWORD)
    assert {"HttpOnly", "SameSite=lax"} <= set(answer.headers["set-cookie"].split("; "))
    assert ok(api.get("/session"))["user"].items() >= {"name": "ada", "is_admin": True}.items()
    ok(api.delete("/session"))
    refusal(api.get("/sites", headers={"Cookie": answer.headers["set-cookie"].split(";")[0]}), 401)
    over_tls = api.post("https://localhost/api/v1/session", json={"name": "ada", "password": PASSWORD})
    assert "Secure" in over_tls.headers["set-cookie"]


def test_a_cookie_alone_changes_nothing(api):
    ada = api.colleague("ada")
    refusal(ada.post("/sites", json=document(), headers={"Origin": "https://evil.example"}), 403)
    del ada.headers["X-Requested-With"]
    refusal(ada.post("/sites", json=document()), 401)
    assert ok(ada.get("/sites"))["total"] == 0


def test_guessing_is_limited_without_locking_the_owner_out(api, monkeypatch):
    api.colleague("ada")
    assert [attempt(api, "ada", "wrong").status_code for _ in range(6)] == [401] * 5 + [429]
    refusal(attempt(api, "ADA", PASSWORD), 429)
    elsewhere = Api(api.app)
    elsewhere._transport.client = ("another address", 1)
    elsewhere.sign_in("ada")
    assert [attempt(api, f"user{n}", "wrong").status_code for n in range(26)] == [401] * 25 + [429]
    monkeypatch.setattr("wakefield.store.sign_in.now", lambda: now() + timedelta(minutes=16))
    api.sign_in("ada")


def test_a_token_works_until_it_is_revoked_and_no_secret_is_stored(make_api, database_url):
    api = make_api(accounts=True, database_url=database_url)
    ada = api.colleague("ada")
    token, program = with_token(ada)
    site = program.create_site()
    assert ok(ada.get(f"/sites/{site['id']}"))["role"] == "owner"
    refusal(program.post("/tokens", json={"name": "Another"}), 403)
    (listed,) = ok(ada.get("/tokens"))["items"]
    assert listed["used_at"]
    with api.app.state.database.transaction() as session:
        stored = str([session.execute(text(f"SELECT * FROM {table}")).all() for table in ("users", "credentials")])
    assert "$argon2id$" in stored
    assert not any(it in stored + str(listed) for it in (token["token"], PASSWORD, ada.cookies["wakefield_session"]))
    ok(ada.delete(f"/tokens/{token['id']}"))
    refusal(program.get("/sites"), 401)


def test_a_session_expires_and_a_token_does_not(api, monkeypatch):
    ada = api.colleague("ada")
    _, program = with_token(ada)
    monkeypatch.setattr("wakefield.store.credentials.now", lambda: now() + timedelta(days=15))
    refusal(ada.get("/sites"), 401)
    ok(program.get("/sites"))


def test_a_new_password_ends_the_other_sessions(api):
    ada = api.colleague("ada")
    api.sign_in("ada")
    assert "wrong" in refusal(ada.put("/password", json={"current_password": "no", "password": NEW_PASSWORD}))
    assert "10 to 200" in refusal(ada.put("/password", json={"current_password": PASSWORD, "password": "short"}))
    ok(ada.put("/password", json={"current_password": PASSWORD, "password": NEW_PASSWORD}))
    ok(ada.get("/sites"))
    refusal(api.get("/sites"), 401)
    api.sign_in("ada", NEW_PASSWORD.replace("ü", "u\u0308"))


def test_an_administrator_adds_resets_and_disables_users(api):
    ada = api.colleague("ada")
    ben = ok(ada.post("/users", json={"name": "Ben@wind.example", "password": PASSWORD}))
    assert "already" in refusal(ada.post("/users", json={"name": "BEN@wind.example", "password": PASSWORD}))
    api.sign_in("ben@wind.example")
    _, program = with_token(api)
    refusal(api.patch(f"/users/{ben['id']}", json={"is_admin": True}), 403)
    ok(ada.patch(f"/users/{ben['id']}", json={"password": NEW_PASSWORD}))
    assert (api.get("/sites").status_code, program.get("/sites").status_code) == (401, 401)
    api.sign_in(ben["name"], NEW_PASSWORD)
    ok(ada.patch(f"/users/{ben['id']}", json={"disabled": True}))
    assert (api.get("/sites").status_code, attempt(api, ben["name"], NEW_PASSWORD).status_code) == (401, 401)
    for edit in ({"is_admin": False}, {"disabled": True}):
        assert "last administrator" in refusal(ada.patch(f"/users/{ada.user['id']}", json=edit))


def test_a_site_is_shared_to_view_then_to_edit_then_handed_over(api):
    ada, ben = api.colleague("ada"), api.colleague("ben")
    path = f"/sites/{ada.create_site()['id']}"
    assert "no user 'bne'" in refusal(ada.post(f"{path}/shares", json={"name": "bne", "role": "viewer"}))
    ok(ada.post(f"{path}/shares", json={"name": "Ben", "role": "viewer"}))
    assert [card["role"] for card in ok(ben.get("/sites"))["items"]] == ["viewer"]
    refusal(ben.patch(path, json={"version": 1, "name": "Mine"}), 403)
    ok(ada.post(f"{path}/shares", json={"name": "ben", "role": "editor"}))
    ok(ben.patch(path, json={"version": 1, "name": "Ours"}))
    refusal(ben.delete(path), 403)
    refusal(ben.post(f"{path}/shares", json={"name": "ben", "role": "owner"}), 403)
    ok(ada.post(f"{path}/shares", json={"name": "ben", "role": "owner"}))
    members = ok(ada.get(f"{path}/shares"))["items"]
    assert [(member["name"], member["role"]) for member in members] == [("ben", "owner"), ("ada", "editor")]
    ok(ada.delete(f"{path}/shares/{ada.user['id']}"))
    refusal(ada.get(path), 404)


def test_what_was_made_without_accounts_passes_to_the_first_administrator(make_api):
    alone = make_api()
    alone.create_site()
    ok(alone.post("/turbine-types", json={"name": "Ours", "type": SMALL}))
    assert "--accounts" in refusal(alone.get("/tokens"), 403)
    team = make_api(accounts=True)
    ada, ben = team.colleague("ada"), team.colleague("ben")
    assert [ok(it.get(path))["total"] for it in (ada, ben) for path in ("/sites", "/turbine-types")] == [1, 1, 0, 0]
    alone.create_site()
    make_api(accounts=True)
    assert ok(ada.get("/sites"))["total"] == 2
