"""Probes, metrics, headers, rate limits and logs."""

import json

import pytest
from prometheus_client.parser import text_string_to_metric_families

from benchmarks.services import wait_for
from tests.support.api import PASSWORD, Api, ok, refusal
from tests.support.studies import document
from wakefield.api.rate_limit import RateLimit

pytestmark = pytest.mark.usefixtures("quick_hashes")

SPOT = {"longitude": 9.0123456, "latitude": 50.5654321}


def published(api):
    """The secret of a new link."""
    site = api.create_site(document("EPSG:25832", (500_000, 5_600_000)))
    path = f"/sites/{site['id']}/publications"
    draft = ok(api.post(path, json={"title": "Plan", "layouts": [{"layout_id": site["layout_id"]}]}))
    return ok(api.post(f"{path}/{draft['id']}/publish"))["path"].removeprefix("/r/")


def test_probes_tell_a_lost_database_from_a_lost_queue(make_api, postgres, postgres_url, redis_server):
    api = make_api(accounts=True, database_url=postgres_url, broker_url=redis_server.url)

    def await_status(status):
        wait_for(lambda: api.get("/ready").json().get("status") == status, status)

    await_status("ok")
    redis_server.kill()
    await_status("runs_held_up")
    redis_server.start()
    await_status("ok")
    name = postgres_url.rpartition("/")[2]
    postgres.execute(f"ALTER DATABASE {name} ALLOW_CONNECTIONS false")
    postgres.cut_connections()
    refusal(api.get("/ready"), 503)
    assert ok(api.get("/health", headers={"Authorization": "Bearer wf_any"})) == {"status": "ok"}
    postgres.execute(f"ALTER DATABASE {name} ALLOW_CONNECTIONS true")
    await_status("ok")


def test_metrics_count_requests_and_runs_and_name_nothing_of_a_user(make_api):
    api = make_api(accounts=True)
    ada = api.colleague("ada")
    site = ada.create_site()
    ada.start_run(site, evaluations=50, starts=3)
    for path in (f"/sites/{site['id']}", f"/sites/{site['id']}", "/public/hush", "/hush"):
        ada.get(path)
    refusal(api.get("/metrics"), 401)
    text = ada.get("/metrics").text
    samples = [sample for family in text_string_to_metric_families(text) for sample in family.samples]
    figures = {(sample.name, *sample.labels.values()): sample.value for sample in samples}
    assert figures["wakefield_requests_total", "get_site", "200"] == 2
    assert figures["wakefield_requests_total", "get_public_page", "404"] == 1
    assert figures["wakefield_request_seconds_count", "get_site"] == 2
    assert figures["wakefield_runs", "optimize", "queued"] == 1
    assert (figures["wakefield_tasks", "long", "queued"], figures["wakefield_tasks", "long", "running"]) == (3, 0)
    assert not any(word in text for word in ("hush", site["id"], '"ada"'))


def test_every_sort_of_answer_has_the_security_headers(api, monkeypatch):
    monkeypatch.setattr("wakefield.api.routes.offerings.all_examples", lambda: 1 / 0)
    answers = [api.get(path) for path in ("/sites", "/docs", "/nothing", "/examples")]
    answers.append(api.get("/sites", headers={"Host": "other.example"}))
    assert [answer.status_code for answer in answers] == [200, 200, 404, 500, 403]
    for answer in answers:
        assert "default-src 'self';" in answer.headers["content-security-policy"]
        assert (answer.headers["x-content-type-options"], answer.headers["cache-control"]) == ("nosniff", "no-store")
        assert "strict-transport-security" not in answer.headers
    assert "strict-transport-security" in api.get("https://localhost/api/v1/sites").headers


@pytest.mark.parametrize(
    ("tile_url", "source"),
    [
        ("", ""),
        ("/tiles/{z}/{x}/{y}.png", ""),
        ("https://tiles.example/{z}/{x}/{y}.png?key=hush", "https://tiles.example"),
        ("https://{s}.tiles.example/{z}/{x}/{y}.png", "https://*.tiles.example"),
        ("https://maps-{s}.tiles.example:8443/{z}/{x}/{y}", "https://*.tiles.example:8443"),
        ("//me:hush@tiles.example?x={x}&y={y}", "tiles.example"),
        ("http://[::1]:81/{z}/{x}/{y}.png", "http:"),
    ],
)
def test_the_policy_admits_the_configured_tiles(make_api, tile_url, source):
    policy = make_api(tile_url=tile_url).get("/health").headers["content-security-policy"]
    assert f"img-src 'self' data: blob: {source}".strip() in policy.split("; ")


def test_a_rate_limit_allows_a_burst_and_then_an_even_flow():
    now = 1000.0
    limit = RateLimit(6, lambda: now)
    assert [limit.wait_s("a") for _ in range(8)] == [0] * 6 + [10, 10]
    assert limit.wait_s("b") == 0
    now += 25
    assert [limit.wait_s("a") for _ in range(3)] == [0, 0, 5]
    now += 3600
    assert [limit.wait_s("a") for _ in range(7)] == [0] * 6 + [10]


def test_only_strangers_are_limited_and_only_a_trusted_proxy_may_name_them(make_api):
    api = make_api(accounts=True, public_requests_per_minute=2, trusted_proxies="192.0.2.0/28")
    ada = api.colleague("ada")

    def statuses(peer, *reported, path="/public/abc"):
        client = Api(api.app, client=(peer, 4000))
        return [client.get(path, headers={"X-Forwarded-For": address}).status_code for address in reported]

    one, other = "198.51.100.1", "198.51.100.2"
    assert statuses("192.0.2.1", one, one, one, other, f"{other}, {one}") == [404, 404, 429, 404, 429]
    assert statuses("192.0.2.1", "2001:db8::1", "2001:db8::2", "2001:db8::3", "2001:db8:1::") == [404, 404, 429, 404]
    assert statuses("192.0.2.99", "203.0.113.1", "203.0.113.2", "203.0.113.3") == [404, 404, 429]
    assert [statuses(one, "", path=path) for path in ("/sites", "/session", "/ready")] == [[429], [429], [200]]
    assert 1 <= int(Api(api.app, client=(one, 4000)).get("/session").headers["retry-after"]) <= 30
    assert [ada.get("/sites").status_code for _ in range(4)] == [200] * 4


def test_a_fault_on_a_residents_route_is_logged_without_its_message(api, monkeypatch, caplog):
    def fail(self, alternative, longitude, latitude):
        raise ArithmeticError(f"at {longitude}")

    secret = published(api)
    monkeypatch.setattr("wakefield.publishing.snapshot.Snapshot.answer", fail)
    refusal(api.post(f"/public/{secret}/impact", json=SPOT), 500)
    (record,) = [record for record in caplog.records if record.levelname == "ERROR"]
    assert record.fields["traceback"].endswith("ArithmeticError")
    assert "in fail" in record.fields["traceback"]
    assert not any(word in str(vars(record)) for word in (secret, str(SPOT["longitude"])))


def test_a_real_log_is_json_without_spots_or_secrets_and_the_server_stops_cleanly(start_server, make_api):
    token = ok(make_api(accounts=True).colleague("ada").post("/tokens", json={"name": "Script"}))["token"]
    server = start_server(accounts=True, log_format="json", log_requests=True, local_workers=0)
    api = server.api
    refusal(api.post("/session", json={"name": PASSWORD, "password": "typed into the wrong field"}), 401)
    api.sign_in("ada")
    secret, cookie = published(api), api.cookies["wakefield_session"]
    api.get(f"{server.url}/r/{secret}")
    ok(api.post(f"/public/{secret}/impact", json=SPOT, headers={"X-Forwarded-For": "198.51.100.7"}))
    refusal(api.post(f"/public/{secret}/impact", json=SPOT | {"alternative": "x"}))
    refusal(api.get(f"/public/{secret}/nothing", params=SPOT), 404)
    ok(api.get("/sites", headers={"Authorization": f"Bearer {token}"}))
    server.stop()

    assert server.process.returncode == 0
    log = server.log.read_text()
    hidden = [secret, cookie, token, PASSWORD, "wrong field", "198.51.100.7", "9.01234", "50.5654"]
    assert [word for word in hidden if word in log] == []
    lines = [json.loads(line) for line in log.splitlines() if not line.startswith("Wakefield is at")]
    told = [(line["operation"], line["status"], line.get("user")) for line in lines if line["message"] == "Request"]
    assert {("sign_in", 401, None), ("ask_public_impact", 200, None), ("list_sites", 200, "ada")} <= set(told)
