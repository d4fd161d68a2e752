"""Running the command line inside the test's own process."""

import json
from dataclasses import dataclass

import pytest

from wakefield.cli import main


@dataclass
class Outcome:
    status: int
    out: str
    err: str

    @property
    def json(self):
        assert self.status == 0, self.err
        return json.loads(self.out)


@pytest.fixture
def cli(capsys):
    """`cli("evaluate", path, "--json")` gives the status and both outputs."""

    def run(*arguments):
        with pytest.raises(SystemExit) as ending:
            main([str(argument) for argument in arguments])
        return Outcome(ending.value.code or 0, *capsys.readouterr())

    return run


@pytest.fixture
def study_file(tmp_path):
    """`study_file(document)` writes a study and gives its path."""

    def write(document, name="study.json"):
        path = tmp_path / name
        path.write_text(json.dumps(document), encoding="utf-8")
        return path

    return write
