"""YAML and JSON as plain data, read strictly: no repeated key, no runaway nesting and no runaway aliases."""

import json
import re
from collections.abc import Hashable
from typing import Any

import yaml

from wakefield.errors import InputError

MAX_DEPTH = 40
MAX_VALUES = 5_000_000
_TAG = "tag:yaml.org,2002:"


class Loader(yaml.CSafeLoader):
    """Scalars as YAML 1.2 reads them: `1e3` is a number; `no`, `012` and `2026-01-01` are not false, ten and a date."""

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Hashable, Any]:
        seen = set()
        for key, _ in node.value:
            if isinstance(key, yaml.ScalarNode):
                if key.value in seen:
                    raise InputError(f"line {key.start_mark.line + 1}: the key '{key.value}' is given twice.")
                seen.add(key.value)
        return super().construct_mapping(node, deep)


class _Dumper(yaml.CSafeDumper):
    """Quotes every string that either version of YAML would take for something else."""

    def ignore_aliases(self, data: Any) -> bool:
        return True


_SCALARS = {
    "null": r"~|null|Null|NULL|",
    "merge": r"<<",
    "bool": r"true|True|TRUE|false|False|FALSE",
    "int": r"[-+]?(0|[1-9][0-9]{0,30})",
    "float": r"[-+]?([0-9]+\.[0-9]*|\.[0-9]+|[0-9]+(?=[eE]))([eE][-+]?[0-9]+)?|[-+]?\.(inf|Inf|INF)|\.(nan|NaN|NAN)",
}
Loader.yaml_implicit_resolvers = {}
for _name, _pattern in _SCALARS.items():
    for _reader in (Loader, _Dumper):
        _reader.add_implicit_resolver(_TAG + _name, re.compile(f"^({_pattern})$"), None)


def parse_document(text: str, loader: type[Loader] = Loader) -> Any:
    """The data in a YAML or JSON text."""
    if text.lstrip().startswith("{"):
        try:
            return json.loads(text, object_pairs_hook=_without_repeats)
        except RecursionError:
            raise InputError(f"the file is nested more than {MAX_DEPTH} levels deep.") from None
        except InputError:
            raise
        except ValueError:
            pass  # YAML's flow style starts the same way.
    try:
        _require_bounded(text, loader)
        return yaml.load(text, loader)
    except yaml.MarkedYAMLError as error:
        mark = error.problem_mark
        place = f"line {mark.line + 1}, column {mark.column + 1}: " if mark else ""
        hint = _unseen_fault(text, mark.line) if mark else ""
        raise InputError(f"{place}this is not valid YAML or JSON: {error.problem}.{hint}") from None
    except InputError:
        raise
    except (yaml.YAMLError, ValueError) as error:
        raise InputError(f"this is not valid YAML or JSON: {error}") from None


def dump_yaml(document: Any) -> str:
    """YAML with short lists and mappings on one line."""
    return yaml.dump(document, Dumper=_Dumper, sort_keys=False, default_flow_style=None, allow_unicode=True, width=118)


def _unseen_fault(text: str, line: int) -> str:
    """What an editor does not show."""
    lines = text.split("\n", line + 1)[max(line - 1, 0) : line + 1]
    if re.match(r" *\t", lines[-1] if lines else ""):
        return " Indent with spaces, not tabs."
    return " Replace the no-break space here or in the line above." if "\u00a0" in "".join(lines) else ""


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    mapping: dict[str, Any] = {}
    for key, value in pairs:
        if key in mapping:
            raise InputError(f"the key '{key}' is given twice.")
        mapping[key] = value
    return mapping


def _require_bounded(text: str, loader: type[Loader]) -> None:
    """Measure depth, and size with aliases expanded, before anything is built."""
    sizes: dict[str | None, int] = {}
    opened: list[tuple[str | None, int]] = []
    count = 0
    for event in yaml.parse(text, loader):
        if isinstance(event, yaml.CollectionStartEvent):
            opened.append((event.anchor, count))
            sizes[event.anchor] = MAX_VALUES + 1  # An alias inside its own anchor never ends.
        elif isinstance(event, yaml.CollectionEndEvent):
            anchor, start = opened.pop()
            sizes[anchor] = count - start
        count += sizes.get(event.anchor, 1) if isinstance(event, yaml.AliasEvent) else 1
        if len(opened) > MAX_DEPTH:
            raise InputError(f"the file is nested more than {MAX_DEPTH} levels deep.")
        if count > MAX_VALUES:
            raise InputError(f"the file holds more than {MAX_VALUES:,} values, counting its aliases.")
