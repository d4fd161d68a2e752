"""Settings, read from environment variables that start with `WAKEFIELD_`."""

import os
from ipaddress import ip_network
from pathlib import Path
from typing import Annotated, Any, Literal, Self
from urllib.parse import quote, urlsplit

from pydantic import Field, ValidationError, field_validator, model_validator
from pydantic_settings import BaseSettings, NoDecode, SettingsConfigDict

from wakefield.errors import InputError

_PREFIX = "WAKEFIELD_"


def _default_data_dir() -> Path:
    return Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local" / "share") / "wakefield"


def sqlite_url(path: Path) -> str:
    """Quoted, since a `?` or `%` in the path would otherwise lead to another file."""
    return f"sqlite:///{quote(os.fsencode(path))}"


class Environment(BaseSettings):
    """A group of settings. The field `data_dir` is the variable `WAKEFIELD_DATA_DIR`."""

    model_config = SettingsConfigDict(env_prefix=_PREFIX, frozen=True, allow_inf_nan=False)

    @classmethod
    def load(cls, **overrides: Any) -> Self:
        """The environment's settings, under those overrides that are not None. A bad value is an `InputError`."""
        try:
            return cls(**{name: value for name, value in overrides.items() if value is not None})
        except ValidationError as error:
            problem = error.errors()[0]
            place = f"{_PREFIX}{str(problem['loc'][0]).upper()}: " if problem["loc"] else ""
            raise InputError(place + problem["msg"].removeprefix("Value error, ")) from None


class Settings(Environment):
    """What the server and its workers need to know. An empty address switches an outside service off."""

    data_dir: Path = Field(default_factory=_default_data_dir)
    database_url: str = Field(default="", repr=False)
    broker_url: str = Field(default="", repr=False)
    static_dir: Path = Path(__file__).parent / "static"

    accounts: bool = False
    allowed_hosts: Annotated[tuple[str, ...], NoDecode] = ()
    session_days: float = Field(default=14, gt=0, le=3650)
    trusted_proxies: Annotated[tuple[str, ...], NoDecode] = ("127.0.0.1", "::1")
    public_requests_per_minute: int = Field(default=600, ge=0, le=1_000_000)

    log_format: Literal["text", "json"] = "text"
    log_requests: bool = False

    local_workers: int = Field(default=2, ge=0, le=64)
    runs_per_user: int = Field(default=8, ge=1)
    run_attempts: int = Field(default=3, ge=1)
    heartbeat_timeout_s: float = Field(default=30, ge=1, le=86_400)
    warm_up: bool = True

    tile_url: str = "https://tile.openstreetmap.org/{z}/{x}/{y}.png"
    tile_credit: str = "© OpenStreetMap contributors"
    overpass_url: str = "https://overpass-api.de/api"
    open_meteo_url: str = "https://archive-api.open-meteo.com/v1/archive"
    nominatim_url: str = "https://nominatim.openstreetmap.org"

    @field_validator("data_dir", mode="before")
    @classmethod
    def _as_a_shell_reads_it(cls, given: str | Path) -> Path:
        try:
            return Path(given).expanduser() if given else _default_data_dir()
        except RuntimeError:
            raise ValueError(f"the home folder in {given} is not known") from None

    @field_validator("allowed_hosts", "trusted_proxies", mode="before")
    @classmethod
    def _split_at_commas(cls, given: Any) -> Any:
        return tuple(given.lower().replace(",", " ").split()) if isinstance(given, str) else given

    @field_validator("allowed_hosts")
    @classmethod
    def _are_bare_names(cls, hosts: tuple[str, ...]) -> tuple[str, ...]:
        if any("/" in host or "*" in host or host.count(":") == 1 for host in hosts):
            raise ValueError("give whole names without a scheme, port or path, such as wind.example.org")
        return hosts

    @field_validator("overpass_url", "open_meteo_url", "nominatim_url")
    @classmethod
    def _is_http(cls, url: str) -> str:
        if url and not url.lower().startswith(("http://", "https://")):
            raise ValueError("this must start with https:// or http://, or be empty to switch the service off")
        return url

    @field_validator("trusted_proxies")
    @classmethod
    def _are_networks(cls, proxies: tuple[str, ...]) -> tuple[str, ...]:
        try:
            return tuple(str(ip_network(proxy, strict=False)) for proxy in proxies)
        except ValueError:
            raise ValueError("give IP addresses or networks, such as 10.0.0.5 or 10.0.0.0/24") from None

    @field_validator("database_url", "broker_url")
    @classmethod
    def _has_a_valid_port(cls, url: str) -> str:
        try:
            _ = urlsplit(url).port
        except ValueError:
            raise ValueError("this is not a valid address. Check its port, and percent-encode its password") from None
        return url

    @field_validator("database_url")
    @classmethod
    def _name_the_driver(cls, url: str) -> str:
        scheme, _, rest = url.partition("://")
        if scheme in ("postgres", "postgresql", "postgresql+psycopg"):
            return f"postgresql+psycopg://{rest}"
        if url and not url.startswith("sqlite:///"):
            raise ValueError("this must start with postgresql:// or sqlite:///")
        if rest in ("/", "/:memory:"):
            raise ValueError("name a file after sqlite:///, since the workers must find the database too")
        return url

    @field_validator("broker_url")
    @classmethod
    def _is_redis(cls, url: str) -> str:
        if url and not url.startswith(("redis://", "rediss://")):
            raise ValueError("this must start with redis:// or rediss://")
        return url

    @model_validator(mode="after")
    def _workers_can_reach_the_database(self) -> Self:
        if self.broker_url and not self.database_url:
            raise ValueError(f"{_PREFIX}BROKER_URL is set, so the workers need {_PREFIX}DATABASE_URL as well.")
        return self

    @property
    def database(self) -> str:
        """The address of the database: the one that is set, or else a SQLite file in the data folder."""
        return self.database_url or sqlite_url(self.data_dir.resolve() / "wakefield.db")
