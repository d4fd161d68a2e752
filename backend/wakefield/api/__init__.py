"""The HTTP service: parse, call, present."""

PREFIX = "/api/v1"
RESIDENTS_PREFIX = f"{PREFIX}/public/"
