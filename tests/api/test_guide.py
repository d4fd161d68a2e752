import io
import json
import re

from tests.support.requirements import ROOT


def test_the_example_in_the_guide_runs(start_server, cli, monkeypatch, tmp_path, capsys):
    (example,) = re.findall(r"```python\n(.*?)```", (ROOT / "docs/api.md").read_text(encoding="utf-8"), re.DOTALL)
    monkeypatch.setattr("sys.stdin", io.StringIO("a long password"))
    cli("user", "add", "ada", "--data-dir", tmp_path / "data")
    monkeypatch.setenv("WAKEFIELD_TOKEN", cli("user", "token", "ada", "--data-dir", tmp_path / "data").out.strip())
    monkeypatch.setenv("WAKEFIELD_ADDRESS", start_server(accounts=True, threads=1).url)
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    exec(example, names := {})
    assert re.fullmatch(r"8 turbines, \d\d\.\d GWh a year\n", capsys.readouterr().out)
    assert names["result"]["violations"] == []
    assert len(json.loads((tmp_path / "layout.geojson").read_text())["features"]) >= 8
