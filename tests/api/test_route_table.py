"""Access to every route there is. Requests are made up from the schema, so a new route is covered as it is added."""

import re
from dataclasses import dataclass
from uuid import uuid4

import pytest
from fastapi.routing import iter_route_contexts

from tests.support.api import ok
from tests.support.studies import SMALL, document

pytestmark = pytest.mark.usefixtures("quick_hashes")

SECRET = "Confidential"
OPEN_TO_ALL = re.compile(r"(GET|POST) /session|GET /(openapi\.json|docs|docs/{name}|health|ready)|\w+ /public/.*")
NOBODYS = re.compile(r"/(examples|docs|public)/.*")
"""Paths whose parameters name nothing that a user owns."""


@dataclass
class Route:
    method: str
    path: str
    operation: dict
    components: dict

    def __str__(self):
        return f"{self.method} {self.path}"

    def call(self, client, ids):
        """Send a request that has what the schema requires, and one of `ids` wherever one fits. Say which it used."""
        used = set()
        given = {"path": {name: uuid4() for name in re.findall(r"{(\w+)}", self.path)}, "query": {}}
        for parameter in self.operation.get("parameters", ()):
            if parameter["in"] in given and (parameter["required"] or id_for(parameter["name"], ids)):
                given[parameter["in"]][parameter["name"]] = self.made_up(
                    parameter["name"], parameter["schema"], ids, used
                )
        body = self.operation.get("requestBody", {}).get("content", {}).get("application/json")
        content = body and self.made_up("", body["schema"], ids, used)
        return client.request(self.method, self.path.format(**given["path"]), params=given["query"], json=content), used

    def made_up(self, name, schema, ids, used):
        if "$ref" in schema:
            return self.made_up(name, self.components[schema["$ref"].rpartition("/")[2]], ids, used)
        if choices := schema.get("anyOf") or schema.get("oneOf"):
            return self.made_up(name, choices[0], ids, used)
        if schema.get("type") == "array":
            count = max(schema.get("minItems", 0), bool(id_for(name, ids)))
            return [self.made_up(name, schema.get("items", {}), ids, used)] * count
        if schema.get("type") == "object":
            parts = schema.get("properties", {})
            wanted = [key for key in parts if key in schema.get("required", ()) or id_for(key, ids)]
            return {key: self.made_up(key, parts[key], ids, used) for key in wanted}
        if schema.get("format") == "uuid":
            used.add(id_for(name, ids))
            return ids.get(id_for(name, ids), str(uuid4()))
        plain = {"string": "ben", "boolean": True}.get(schema.get("type"), max(int(schema.get("minimum", 1)), 1))
        return schema.get("const", schema.get("enum", [plain])[0])


def id_for(name, ids):
    return next((key for key in ids if name.removesuffix("s").endswith(key)), None)


@pytest.fixture
def api(make_api):
    return make_api(accounts=True, public_requests_per_minute=0)


@pytest.fixture
def routes(api):
    """From the app's own table, which also has the routes that are hidden from the schema. Signing out comes last."""
    schema, found = api.app.openapi(), []
    for route in iter_route_contexts(api.app.routes):
        assert route.path_format.startswith("/api/v1/"), "only the frontend lies outside the API"
        for method in sorted(route.methods - {"HEAD"}):
            operation = schema["paths"].get(route.path_format, {}).get(method.lower(), {})
            found.append(Route(method, route.path_format[len("/api/v1") :], operation, schema["components"]["schemas"]))
    assert len(found) > 40
    return sorted(found, key=lambda route: (route.method == "DELETE", route.path == "/session", -len(route.path)))


@pytest.fixture
def ada(api):
    """The administrator."""
    return api.colleague("ada")


def belongings(client):
    site = client.create_site(document("EPSG:25832", (500_000, 5_600_000), name=SECRET, description=SECRET))
    publication = {"title": SECRET, "layouts": [{"layout_id": site["layout_id"]}]}
    return {
        "site_id": site["id"],
        "layout_id": ok(client.post(f"/sites/{site['id']}/layouts", json={"name": SECRET}))["id"],
        "run_id": client.start_run(site, evaluations=50)["id"],
        "publication_id": ok(client.post(f"/sites/{site['id']}/publications", json=publication))["id"],
        "type_id": ok(client.post("/turbine-types", json={"name": SECRET, "type": SMALL}))["id"],
        "token_id": ok(client.post("/tokens", json={"name": SECRET}))["id"],
        "user_id": client.user["id"],
    }


def rows_about(api, ids):
    return {row for row in api.rows() if any(value in row for value in ids.values())}


def test_only_resident_sign_in_and_health_routes_and_the_schema_answer_without_credentials(api, routes, ada):
    ids = belongings(ada)
    for authorization in ("", "Bearer wf_wrong", f"Bearer {ada.cookies['wakefield_session']}"):
        api.headers["Authorization"] = authorization
        for route in routes:
            answer, _ = route.call(api, ids)
            assert answer.status_code == 401 or OPEN_TO_ALL.fullmatch(str(route)), route
            assert SECRET not in answer.text, route


@pytest.mark.parametrize("on_own_site", [False, True])
def test_no_route_gives_one_user_anything_of_another(api, routes, ada, on_own_site):
    """Naming one's own site is no way to reach what lies in another."""
    ids, ben = belongings(ada), api.colleague("ben")
    before = rows_about(api, ids)
    aimed_at = ids | {"site_id": ben.create_site()["id"]} if on_own_site else ids
    for route in routes:
        answer, used = route.call(ben, aimed_at)
        foreign = {name for name in used if name and aimed_at[name] == ids[name]}
        assert SECRET not in answer.text, route
        assert not any(value in answer.text for value in ids.values()), route
        if foreign and not on_own_site:
            assert answer.status_code in (403, 404), (str(route), answer.text)
        elif foreign:
            assert answer.is_client_error, (str(route), answer.text)
        is_covered = None not in used and (used or "{" not in route.path or NOBODYS.fullmatch(route.path))
        assert is_covered, f"{route} takes an id of a new sort: add one to belongings()"
    assert rows_about(api, ids) == before
    assert ok(ada.get("/tokens"))["total"] == 1


def test_an_administrator_sees_nobody_elses_sites(api, routes, ada):
    ids = belongings(api.colleague("ben"))
    for route in routes:
        if route.method == "GET":
            assert SECRET not in route.call(ada, ids)[0].text, route


def test_a_viewer_reaches_what_can_be_read_and_changes_nothing(api, routes, ada):
    ids, ben = belongings(ada), api.colleague("ben")
    ok(ada.post(f"/sites/{ids['site_id']}/shares", json={"name": "ben", "role": "viewer"}))
    before = rows_about(api, ids)
    answers = {str(route): route.call(ben, ids)[0] for route in routes if route.path.startswith("/sites/{site_id}")}
    assert rows_about(api, ids) == before
    assert [route for route, answer in answers.items() if answer.is_server_error] == []
    # The made-up requests do reach the data, so the refusals in the other tests mean something.
    for route in ("GET /sites/{site_id}/study", "GET /sites/{site_id}/layouts/{layout_id}"):
        assert SECRET in answers[route].text
