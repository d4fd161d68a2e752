"""What a reader asks when a file does not say something that it needs.

A question's `key` is its answer's name everywhere: the key beside `file` in a study, the field in a request, and,
with dashes, the option on the command line.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, Literal

from wakefield.errors import InputError

_MOST_CHOICES_SHOWN = 12


@dataclass(frozen=True)
class Question:
    """One thing to settle. `suggestion` is a likely answer: it is shown, and never used unasked."""

    key: str
    text: str
    kind: Literal["choice", "number", "text"] = "choice"
    choices: tuple[str, ...] = ()
    unit: str | None = None
    suggestion: str | None = None

    def line(self, as_option: bool = False) -> str:
        """The question and how to answer it, in a study file or on the command line."""
        name = f"--{self.key.replace('_', '-')}" if as_option else f"the key {self.key}"
        shown = [f"'{choice}'" for choice in self.choices[:_MOST_CHOICES_SHOWN]]
        listed = f": {', '.join(shown)}{', …' if len(self.choices) > len(shown) else ''}" if shown else ""
        likely = f" (probably {self.suggestion})" if self.suggestion else ""
        return f"{self.text} Answer with {name}{listed}{likely}."


class UnclearInputError(InputError):
    """A file that can be read once some questions are answered.

    `sample` is the top of its table, names first. `understood` has the figures that do not depend on the answers.
    """

    def __init__(
        self, *questions: Question, sample: Iterable[Iterable[str]] = (), understood: Mapping[str, Any] | None = None
    ) -> None:
        super().__init__("the file leaves something open.")
        self.questions = questions
        self.sample = tuple(tuple(row) for row in sample)
        self.understood = dict(understood or {})

    def __str__(self) -> str:
        return self.explain(as_options=False)

    def explain(self, as_options: bool) -> str:
        """The message, with a line for each question."""
        return "\n".join([str(self.args[0]), *(f"  {question.line(as_options)}" for question in self.questions)])


def choose(key: str, text: str, choices: Iterable[str], answer: str | None) -> str:
    """The answer, in any letter case, or else the only choice. Asks if there is neither."""
    offered = tuple(choices)
    if answer is None and len(offered) == 1:
        return offered[0]
    if answer is not None:
        if answer in offered:
            return answer
        for choice in offered:
            if choice.casefold() == answer.strip().casefold():
                return choice
        text = f"There is no '{answer:.80}'. {text}"
    raise UnclearInputError(Question(key, text, choices=offered))
