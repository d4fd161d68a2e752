"""One shape for every error."""

import json
import logging
from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from pydantic import BaseModel, Field, ValidationError
from sqlalchemy.orm.exc import ObjectDeletedError, StaleDataError
from starlette.exceptions import HTTPException

from wakefield.errors import InputError
from wakefield.formats.questions import Question, UnclearInputError
from wakefield.store import errors
from wakefield.store.database import OUTAGES
from wakefield.study.validation import describe_problems

_STATUSES = {
    400: ("bad_request", "The request cannot be read."),
    401: ("not_signed_in", "Credentials are missing or wrong."),
    403: ("forbidden", "The caller may not do this."),
    404: ("not_found", "There is no such thing, or it is not the caller's."),
    405: ("method_not_allowed", "This address does not take this method."),
    409: ("conflict", "The thing was changed meanwhile."),
    413: ("too_large", "The body is too large."),
    422: ("invalid_input", "The input cannot be used. Nothing was changed."),
    429: ("too_many", "A cap is reached. Try again later."),
    500: ("server_error", "A fault in Wakefield. The server's log has the details."),
    503: ("unavailable", "The database is out of reach. Try again shortly."),
}
_REFUSALS = {
    errors.NotSignedInError: 401,
    errors.ForbiddenError: 403,
    errors.NotFoundError: 404,
    errors.ConflictError: 409,
    errors.TooManyError: 429,
    InputError: 422,
}
# A row that a request has read, and that another request deletes before the first is done with it.
_VANISHED = (ObjectDeletedError, StaleDataError)
_HEADERS = {401: {"WWW-Authenticate": "Bearer"}, 429: {"Retry-After": "60"}, 503: {"Retry-After": "5"}}

NO_JSON_OBJECT = "The body must be a JSON object, sent with 'Content-Type: application/json'."

logger = logging.getLogger(__name__)


class Error(BaseModel):
    """The body of every answer with a status of 400 or more."""

    code: str = Field(description="For programs, such as `invalid_input` or `conflict`.")
    message: str = Field(description="For people: the thing, the cause and the way out.")
    questions: list[Question] | None = Field(
        default=None, description="With the code `unclear_input`: send the file again, with answers under these keys."
    )
    sample: list[list[str]] | None = Field(default=None, description="With `questions`: the first rows of the file.")


ERROR_RESPONSES: dict[int | str, dict[str, Any]] = {
    status: {"model": Error, "description": meaning}
    for status, (_, meaning) in _STATUSES.items()
    if status not in (405, 500)
}


def error_response(status: int, message: str = "", headers: Mapping[str, str] | None = None, **more: Any) -> Response:
    code, meaning = _STATUSES.get(status, ("error", ""))
    # Escaped to ASCII, since a message may quote input that is not valid Unicode.
    body = json.dumps({"code": code, "message": message or meaning, **more})
    return Response(body, status, {**_HEADERS.get(status, {}), **(headers or {})}, "application/json")


def response_to(error: Exception) -> Response:
    """The answer to any exception."""
    if isinstance(error, UnclearInputError):
        questions = [asdict(question) for question in error.questions]
        return error_response(422, str(error), code="unclear_input", questions=questions, sample=error.sample)
    for refusal, status in _REFUSALS.items():
        if isinstance(error, refusal):
            return error_response(status, str(error))
    if isinstance(error, RequestValidationError):
        return error_response(422, _describe(error))
    if isinstance(error, ValidationError):
        logger.warning("A value that was derived from a request is no valid %s", error.title)
        return error_response(422, describe_problems(error.errors(), None))
    if isinstance(error, UnicodeEncodeError):
        return error_response(422, "A key or a text holds half of a surrogate pair, which is not valid Unicode.")
    if isinstance(error, HTTPException):
        return error_response(error.status_code, error.detail, error.headers)
    if isinstance(error, _VANISHED):
        return error_response(404, errors.GONE)
    if isinstance(error, OUTAGES):
        logger.warning("The database is out of reach: %s", str(error).splitlines()[0])
        return error_response(503)
    return error_response(500)


def _describe(error: RequestValidationError) -> str:
    problems = error.errors()
    place, *path = problems[0]["loc"]
    if problems[0]["type"] == "json_invalid":
        return f"The body is not valid JSON: {problems[0]['ctx']['error']} at character {path[0]}."
    if place == "body" and not path and not isinstance(error.body, Mapping):
        return NO_JSON_OBJECT
    given = {problem["loc"][1]: None for problem in problems if problem["loc"][0] != "body"}
    document = {**error.body, **given} if isinstance(error.body, Mapping) else given
    return describe_problems([{**problem, "loc": problem["loc"][1:]} for problem in problems], document)


def install_error_handlers(app: FastAPI) -> None:
    async def handle(request: Request, error: Exception) -> Response:
        return response_to(error)

    bad_input = (RequestValidationError, ValidationError, UnicodeEncodeError)
    for kind in (*_REFUSALS, *_VANISHED, *OUTAGES, *bad_input, HTTPException):
        app.add_exception_handler(kind, handle)
