import subprocess
import sys

import pytest

from wakefield import InputError
from wakefield.compiled import core_count, spread


def test_a_cached_kernel_follows_a_change_in_one_that_it_calls(tmp_path):
    header = "from wakefield.compiled import leaf\n"
    (tmp_path / "outer.py").write_text(header + "from inner import base\n@leaf\ndef total(): return base() + 1\n")
    answers = []
    for base in (10, 200):
        (tmp_path / "inner.py").write_text(header + f"@leaf\ndef base(): return {base}\n")
        command = [sys.executable, "-c", "import outer; print(outer.total())"]
        answers.append(int(subprocess.run(command, capture_output=True, check=True).stdout))
    assert answers == [11, 201]


def test_a_cache_that_names_a_type_which_is_gone_is_made_anew(tmp_path):
    for name in ("Old", "New"):
        source = f"from collections import *\nfrom wakefield.compiled import leaf\n{name} = namedtuple('{name}', 'x')\n"
        (tmp_path / "own.py").write_text(source + f"@leaf\ndef first(pair): return pair.x\ngiven = {name}(7)\n")
        command = [sys.executable, "-c", "import own; print(own.first(own.given))"]
        assert int(subprocess.run(command, capture_output=True, check=True).stdout) == 7


def test_nested_work_is_spread_in_order_without_waiting():
    rows = spread(lambda row: spread(lambda column: 10 * row + column, range(3)), range(8))
    assert rows == [[10 * row + column for column in range(3)] for row in range(8)]


@pytest.mark.parametrize("threads", ["two", "0", "1.5"])
def test_an_unusable_number_of_threads_is_named(monkeypatch, threads):
    monkeypatch.setenv("WAKEFIELD_THREADS", threads)
    with pytest.raises(InputError, match=f"WAKEFIELD_THREADS is '{threads}'"):
        core_count()
