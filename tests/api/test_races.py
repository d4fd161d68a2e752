"""One request overtakes another, after that has read what it needs and before it writes."""

from concurrent.futures import ThreadPoolExecutor
from pkgutil import resolve_name

import pytest

from tests.support.api import PASSWORD, ok, refusal
from tests.support.studies import SMALL, document

pytestmark = pytest.mark.usefixtures("quick_hashes")

NEW_PASSWORD = "set by the administrator"


@pytest.fixture
def api(make_api, database_url):
    return make_api(accounts=True, database_url=database_url)


@pytest.fixture
def before(monkeypatch):
    """`before("module.function", request)` completes a request just ahead of that function's next call."""

    def arrange(name, request):
        function = resolve_name(name)

        def overtaken(*arguments):
            monkeypatch.setattr(name, function)
            with ThreadPoolExecutor(1) as pool:
                ok(pool.submit(request).result())
            return function(*arguments)

        monkeypatch.setattr(name, overtaken)

    return arrange


@pytest.mark.parametrize(
    ("step", "method", "path", "body", "status"),
    [
        ("sign_in.matches", "POST", "/session", {"name": "ben", "password": PASSWORD}, 401),
        ("sign_in.matches", "PUT", "/password", {"current_password": PASSWORD, "password": "chosen by a thief"}, 422),
        ("credentials.issue_token", "POST", "/tokens", {"name": "Kept"}, 401),
    ],
)
def test_nothing_gained_with_the_old_password_outlives_a_reset(api, before, step, method, path, body, status):
    ada, ben = api.colleague("ada"), api.colleague("ben")
    before(f"wakefield.store.{step}", lambda: ada.patch(f"/users/{ben.user['id']}", json={"password": NEW_PASSWORD}))
    refusal(ben.request(method, path, json=body), status)
    ben.sign_in("ben", NEW_PASSWORD)
    assert ok(ben.get("/tokens"))["total"] == 0


def test_a_site_is_handed_over_only_once(api, before):
    ada, ben, _ = map(api.colleague, ("ada", "ben", "cy"))
    path = f"/sites/{ada.create_site()['id']}"
    before(
        "wakefield.store.shares.share_site", lambda: ada.post(f"{path}/shares", json={"name": "ben", "role": "owner"})
    )
    refusal(ada.post(f"{path}/shares", json={"name": "cy", "role": "owner"}), 403)
    assert ok(ben.get(path))["role"] == "owner"


def test_no_run_starts_on_a_site_that_has_just_been_deleted(api, before):
    ada = api.colleague("ada")
    path = f"/sites/{ada.create_site()['id']}"
    before("wakefield.jobs.lifecycle.submit_run", lambda: ada.delete(path))
    assert "deleted" in refusal(ada.post(f"{path}/runs", json={"kind": "optimize", "request": {}}), 404)


def test_what_has_just_been_deleted_is_not_found(api, before):
    ada = api.colleague("ada")
    entry = f"/turbine-types/{ok(ada.post('/turbine-types', json={'name': 'Ours', 'type': SMALL}))['id']}"
    before("wakefield.store.turbine_types.update_type", lambda: ada.delete(entry))
    refusal(ada.patch(entry, json={"version": 1, "name": "Mine"}), 404)

    site = ada.create_site(document("EPSG:25832", (500_000, 5_600_000)))
    path, draft = f"/sites/{site['id']}/publications", {"title": "Plan", "layouts": [{"layout_id": site["layout_id"]}]}
    first, second = (f"{path}/{ok(ada.post(path, json=draft))['id']}" for _ in range(2))
    before("wakefield.store.publications.publish", lambda: ada.delete(first))
    refusal(ada.post(f"{first}/publish"), 404)
    token = ok(ada.post(f"{second}/publish"))["path"].removeprefix("/r/")
    before("wakefield.api.routes.public.present_map", lambda: ada.delete(second))
    refusal(api.get(f"/public/{token}/map"), 404)
