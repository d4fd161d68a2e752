import re
from collections import Counter

import pytest

from tests.support.api import ok, refusal
from tests.support.studies import document


def test_without_accounts_foreign_hosts_and_origins_are_refused(api):
    for host in ("evil.example", "localhost.evil.example", "127.0.0.1.evil.example:8000", "[", ""):
        refusal(api.get("/sites", headers={"Host": host}), 403)
    for origin in ("https://evil.example", "null", "http://localhost:1234", "http://localhost.evil.example"):
        refusal(api.post("/sites", json=document(), headers={"Origin": origin}), 403)
    for host in ("localhost:8000", "127.0.0.1:8000", "[::1]:8000"):
        assert ok(api.get("/sites", headers={"Host": host, "Origin": f"http://{host}"}))["total"] == 0


def test_with_accounts_the_allowed_hosts_hold(make_api):
    api = make_api(accounts=True, allowed_hosts="Wind.example")
    ok(api.get("/session", headers={"Host": "wind.example"}))
    ok(api.get("/session", headers={"Origin": "https://wind.example"}))
    refusal(api.get("/session", headers={"Host": "evil.example"}), 403)
    refusal(api.get("/session", headers={"Host": "wind.example", "Origin": "https://evil.example"}), 403)


def test_a_large_body_is_refused_whether_or_not_it_is_announced(make_api, monkeypatch):
    api, as_json = make_api(), {"Content-Type": "application/json"}
    assert "100 MB" in refusal(api.post("/sites", content=b"{}", headers={"Content-Length": "100000001"}), 413)
    monkeypatch.setattr("wakefield.api.guard.MAX_STUDY_MB", 1)
    refusal(api.post("/sites", content=iter([b" " * 600_000] * 2), headers=as_json), 413)
    refusal(make_api(accounts=True).post("/session", content=b" " * 1_000_001, headers=as_json), 401)


def test_every_error_has_the_one_shape(api, monkeypatch):
    as_json, site = {"Content-Type": "application/json"}, api.create_site()
    assert "not valid JSON" in refusal(api.post("/sites", content=b"{", headers=as_json))
    assert "JSON object" in refusal(api.post(f"/sites/{site['id']}/evaluation"))
    assert "file: this key is missing" in refusal(api.post("/sites/import"))
    assert "site_id: " in refusal(api.get("/sites/7/layouts"))
    refusal(api.post("/sites", content=b"[" * 100_000, headers=as_json), 400)
    refusal(api.get("/nothing"), 404)
    refusal(api.put("/sites"), 405)
    monkeypatch.setattr("wakefield.api.routes.sites.rose_of", lambda wind: 1 / 0)
    assert "division" not in refusal(api.get(f"/sites/{site['id']}/rose"), 500)


def test_the_schema_is_whole_and_plainly_named(api):
    answer = api.get("/openapi.json")
    schema = ok(answer)
    names = set(schema["components"]["schemas"])
    assert set(re.findall(r'"#/components/schemas/([^"]+)"', answer.text)) <= names
    assert [name for name in names if "__" in name or name == "HTTPValidationError"] == []
    operations = [operation for path in schema["paths"].values() for operation in path.values()]
    assert [name for name, count in Counter(it["operationId"] for it in operations).items() if count > 1] == []


def test_routes_keep_to_the_conventions_of_the_guide(api):
    for path, operations in ok(api.get("/openapi.json"))["paths"].items():
        assert re.fullmatch(r"(/([a-z0-9-]+|\{[a-z_]+\}))+", path)
        for method, operation in operations.items():
            (status, success), *errors = sorted(operation["responses"].items())
            query = {it["name"] for it in operation.get("parameters", ()) if it["in"] == "query"}
            is_list = operation["operationId"].startswith("list_")
            assert is_list == ("/Page_" in str(success)) == (query >= {"limit", "offset"}), path
            assert all(re.fullmatch(r"[a-z0-9_]+", name) for name in query), path
            assert (status == "204") if method == "delete" else status.startswith("2"), path
            assert all(it["content"]["application/json"]["schema"]["$ref"].endswith("/Error") for _, it in errors), path
            assert len(operation["tags"]) == 1, path


@pytest.fixture
def static_dir(tmp_path):
    (tmp_path / "static" / "assets").mkdir(parents=True)
    (tmp_path / "static" / "index.html").write_text("<title>App</title>")
    (tmp_path / "static" / "assets" / "app-1a2b.js").write_text("let a = 1;" * 1000)
    (tmp_path / "secret.txt").write_text("secret")
    return tmp_path / "static"


def test_the_frontend_is_served_with_deep_links_compression_and_caching(make_api, static_dir):
    api = make_api(static_dir=static_dir, accounts=True)
    for path in ("/", "/sites/7/layout"):
        page = api.get(f"http://localhost{path}")
        assert (page.text, page.headers["cache-control"]) == ("<title>App</title>", "no-cache")
    script = api.get("http://localhost/assets/app-1a2b.js")
    assert (script.headers["content-encoding"], "immutable" in script.headers["cache-control"]) == ("gzip", True)
    for path in ("/assets/gone.js", "/%2e%2e/secret.txt", "/a%00.js", f"/{'a' * 300}.js"):
        refusal(api.get(f"http://localhost{path}"), 404)


def test_a_misspelt_parameter_is_refused_and_not_ignored(api):
    site = api.create_site()
    path = f"/sites/{site['id']}"
    assert "Did you mean 'costs'?" in refusal(api.get(f"{path}/layouts/{site['layout_id']}/report?cost=false"))
    assert "Did you mean 'version'?" in refusal(api.delete(f"{path}?Version=9"))
    assert "Did you mean 'type'?" in refusal(api.get(f"{path}/area?typ=a"))
    assert "takes none" in refusal(api.get(f"{path}?version=1"))
    assert "'optimize'" in refusal(api.get(f"{path}/runs?kind=optimise"))
    assert "retype: there is no turbine type" in refusal(api.patch(path, json={"version": 1, "retype": {"x": "y"}}))


def test_a_body_of_the_wrong_sort_is_named(api):
    assert "Content-Type: application/json" in refusal(api.post("/sites", content="format: wakefield-study/1"))
    files = {"file": ("wind.csv", "speed,direction\n5,10")}
    assert "Did you mean 'height_m'?" in refusal(api.post("/wind-files", files=files, data={"hieght_m": "10"}))
    assert "Did you mean 'files'?" in refusal(api.post("/boundary-files", files=files))


def test_a_monitor_may_ask_with_head(api):
    assert [api.head(path).status_code for path in ("/health", "/ready")] == [200, 200]
