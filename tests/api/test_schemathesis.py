"""Made-up requests, valid and invalid, to every route: none may end in a 5xx or get an answer that breaks the schema.

`FUZZ_EXAMPLES=100 FUZZ_SEED=2 pytest tests/api/test_schemathesis.py --timeout 0` searches further.
"""

import os
import re
from contextlib import closing
from itertools import product

import hypothesis
import pytest
import schemathesis
from schemathesis import GenerationMode
from schemathesis.checks import not_a_server_error
from schemathesis.core.failures import FailureGroup
from schemathesis.specs.openapi.checks import (
    content_type_conformance,
    response_schema_conformance,
    status_code_conformance,
)

from tests.support.api import PASSWORD, ok
from tests.support.servers import Server
from tests.support.studies import SMALL, document
from wakefield.settings import Settings
from wakefield.store.migrations import open_database
from wakefield.store.users import add_user

EXAMPLES, SEED = int(os.environ.get("FUZZ_EXAMPLES", 4)), int(os.environ.get("FUZZ_SEED", 1))
UUID = re.compile(r"[0-9a-fA-F-]{36}")
CHECKS = [not_a_server_error, status_code_conformance, content_type_conformance, response_schema_conformance]


def things(api):
    """A site with one of everything, so that requests get past their 404."""
    study = document("EPSG:25832", (500_000, 5_600_000), costs={"model": "itemised", "turbine": 2e6})
    study["site"] |= {"substations": [{"x": 500_100, "y": 5_600_100}]}
    study |= {"cables": {"types": [{"capacity_mw": 16, "cost_per_m": 400}]}}
    study["finance"] = {"discount_rate": 0.05, "lifetime_years": 20, "tariff_per_mwh": 80}
    site = api.create_site(study)
    path = f"/sites/{site['id']}"
    draft = ok(api.post(f"{path}/publications", json={"title": "Plan", "layouts": [{"layout_id": site["layout_id"]}]}))
    ok(api.post(f"{path}/layouts", json={"name": "Empty"}))
    return {
        "site_id": site["id"],
        "layout_id": site["layout_id"],
        "run_id": api.start_run(site, evaluations=50)["id"],
        "publication_id": draft["id"],
        "token": ok(api.post(f"{path}/publications/{draft['id']}/publish"))["path"].removeprefix("/r/"),
        "type_id": ok(api.post("/turbine-types", json={"name": "Small", "type": SMALL}))["id"],
        "token_id": ok(api.post("/tokens", json={"name": "Spare"}))["id"],
        "user_id": ok(api.post(f"{path}/shares", json={"name": "ben", "role": "viewer"}))["user_id"],
    }


def aimed(case, ids):
    """The case's path parameters, with our own things in place of well-formed ids."""
    given = case.path_parameters or {}
    fitting = [name for name, value in given.items() if name == "token" or UUID.fullmatch(str(value))]
    return given | {name: ids.get(name) for name in fitting}


def made_up_cases(operation):
    """They are collected and then sent, each once: shrinking a fault would need a server that never changes."""
    cases = {}
    for mode in GenerationMode:

        @hypothesis.seed(SEED)
        @hypothesis.settings(
            max_examples=EXAMPLES if operation.body or operation.query else 2,
            phases=[hypothesis.Phase.generate],
            derandomize=False,
        )
        @hypothesis.given(operation.as_strategy(generation_mode=mode))
        def collect(case):
            cases.setdefault(repr((aimed(case, {}), case.query, case.headers, case.body)), case)

        try:
            collect()
        except (hypothesis.errors.Unsatisfiable, schemathesis.core.control.SkipTest):
            assert mode is GenerationMode.NEGATIVE, operation.label
    return cases.values()


class Target:
    """A server with accounts on one database, and the faults that it has shown."""

    def __init__(self, processes, folder, database_url):
        folder.mkdir()
        url = Settings(data_dir=folder, database_url=database_url).database
        with closing(open_database(url)) as database, database.transaction() as session:
            add_user(session, "ada", PASSWORD)
            add_user(session, "ben", PASSWORD)
        settings = {"data_dir": folder, "database_url": database_url, "public_requests_per_minute": 0}
        self.server = processes(Server(folder, accounts=True, local_workers=0, threads=1, **settings))
        self.api, self.faults, self.reached = self.server.api, {}, set()
        self.api.sign_in("ada")
        self.ids = things(self.api)

    def accepts(self, case):
        """Send a case, aimed at our own things and with the version that they have."""
        case.path_parameters = aimed(case, self.ids)
        if isinstance(case.body, dict) and type(case.body.get("version")) is int:
            case.body["version"] = self.api.get(self.server.url + case.formatted_path).json().get("version", 1)
        credentials = {"headers": {"X-Requested-With": "wakefield"}, "cookies": dict(self.api.cookies)}
        answer = case.call(self.server.url, timeout=240, **credentials)
        try:
            case.validate_response(answer, checks=CHECKS)
        except FailureGroup as failures:
            self.faults.setdefault(case.operation.label, f"{failures.message[:3000]}\n{case.body!r:.1000}")
        if answer.status_code < 300:
            self.reached.add(case.operation.label)
        return answer.status_code < 300


def in_turn(operation):
    """Reading comes first, and last what would take something away from the others."""
    method = operation.method.upper()
    return ["GET", "POST", "PUT", "PATCH", "DELETE"].index(method), "session" in operation.path, -len(operation.path)


@pytest.mark.usefixtures("quick_hashes")
def test_no_request_ends_in_a_fault_or_breaks_the_schema(processes, postgres_url, tmp_path, monkeypatch):
    """Both databases get the same cases, since making them up is what takes the time."""
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    targets = [Target(processes, tmp_path / "sqlite", ""), Target(processes, tmp_path / "postgres", postgres_url)]
    schema = schemathesis.openapi.from_dict(ok(targets[0].api.get("/openapi.json")))
    schema.config.generation.update(with_security_parameters=False)
    evaluation = schema["/api/v1/sites/{site_id}/layouts/{layout_id}/evaluation"]["GET"]
    operations = sorted((found.ok() for found in schema.get_all_operations()), key=in_turn)
    for operation in operations:
        for case, target in product(made_up_cases(operation), targets):
            if target.accepts(case) and case.method == "PATCH" and "site_id" in case.path:
                # What was accepted must also be fit to work with.
                target.accepts(
                    evaluation.Case(path_parameters={key: target.ids[key] for key in ("site_id", "layout_id")})
                )
    for target in targets:
        assert not target.faults, "\n".join([*target.faults.values(), target.server.log.read_text()])
        assert len(target.reached) > 0.6 * len(operations)
