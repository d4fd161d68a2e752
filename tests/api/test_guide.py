import io
import json
import re

from tests.support.api import ok
from tests.support.requirements import ROOT
from wakefield.jobs.kind import all_kinds

GUIDE = (ROOT / "docs/api.md").read_text(encoding="utf-8")


def test_the_example_in_the_guide_runs(start_server, cli, monkeypatch, tmp_path, capsys):
    (example,) = re.findall(r"```python\n(.*?)```", GUIDE, re.DOTALL)
    monkeypatch.setattr("sys.stdin", io.StringIO("a long password"))
    cli("user", "add", "ada", "--data-dir", tmp_path / "data")
    monkeypatch.setenv("WAKEFIELD_TOKEN", cli("user", "token", "ada", "--data-dir", tmp_path / "data").out.strip())
    monkeypatch.setenv("WAKEFIELD_ADDRESS", start_server(accounts=True, threads=1).url)
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    exec(example, names := {})
    assert re.fullmatch(r"8 turbines, \d\d\.\d GWh a year\n", capsys.readouterr().out)
    assert names["result"]["violations"] == []
    assert len(json.loads((tmp_path / "layout.geojson").read_text())["features"]) >= 8


def test_the_guide_names_every_route_and_kind_of_run_and_no_route_that_is_not_there(api):
    text = GUIDE
    for short, long in re.findall(r"`([A-Z]+)` (?:stands )?for\s`(\S+)`", GUIDE)[::-1]:
        text = text.replace(f" {short}", f" {long}")
    named = set(re.findall(r"`(GET|POST|PUT|PATCH|DELETE) (/\S+)`", text))
    paths = ok(api.get("/openapi.json"))["paths"]
    assert named == {(method.upper(), path.removeprefix("/api/v1")) for path in paths for method in paths[path]}
    assert [kind for kind in all_kinds() if f"\n| `{kind}` |" not in GUIDE] == []
