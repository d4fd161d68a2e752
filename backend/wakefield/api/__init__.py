"""The HTTP service: parse, call, present."""

PREFIX = "/api/v1"
