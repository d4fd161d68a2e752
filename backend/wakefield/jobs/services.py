"""Reaching what a Celery worker needs. This imports little, since a health check asks often."""

from contextlib import closing

from redis import Redis, RedisError

from wakefield.errors import InputError
from wakefield.settings import Settings
from wakefield.store.database import Database
from wakefield.store.migrations import is_up_to_date

TIMEOUT_S = 5


def redis_of(settings: Settings) -> Redis:
    return Redis.from_url(settings.broker_url, socket_timeout=TIMEOUT_S, socket_connect_timeout=TIMEOUT_S)


def require_broker(settings: Settings) -> None:
    if not settings.broker_url:
        raise InputError(
            "A worker needs WAKEFIELD_BROKER_URL (Redis) and WAKEFIELD_DATABASE_URL (Postgres). "
            "Without them, 'wakefield serve' does its runs itself."
        )


def check_services(settings: Settings) -> None:
    """Raise unless a worker with these settings could take a task now."""
    require_broker(settings)
    with closing(Database(settings.database)) as database:
        if not is_up_to_date(database):
            raise InputError(f"The database {database.name} is empty, or of another version of Wakefield.")
    try:
        with redis_of(settings) as redis:
            redis.ping()
    except RedisError as error:
        raise InputError(f"Redis cannot be used: {error}") from None
