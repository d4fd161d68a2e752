"""Figures for Prometheus: this server's requests, and the runs of all servers on its database."""

from collections.abc import Iterator
from dataclasses import dataclass

from prometheus_client import CollectorRegistry, Counter, Histogram, ProcessCollector, generate_latest
from prometheus_client.core import GaugeMetricFamily, Metric
from sqlalchemy.orm import Session

from wakefield.jobs.kind import LANES, all_kinds
from wakefield.store.runs import count_runs
from wakefield.store.tables.runs import ACTIVE, ENDED
from wakefield.store.tasks import count_tasks

_BUCKETS_S = (0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30)


class Metrics:
    """Labels are names from our own code, and never anything that a request holds."""

    def __init__(self) -> None:
        self._registry = CollectorRegistry()
        ProcessCollector(registry=self._registry)
        self._requests = Counter(
            "wakefield_requests", "Requests that were answered.", ("operation", "status"), registry=self._registry
        )
        self._seconds = Histogram(
            "wakefield_request_seconds", "Time to answer.", ("operation",), buckets=_BUCKETS_S, registry=self._registry
        )

    def count_request(self, operation: str, status: int, seconds: float) -> None:
        self._requests.labels(operation, status).inc()
        self._seconds.labels(operation).observe(seconds)

    def text(self, session: Session) -> bytes:
        """Everything, in Prometheus's text format."""
        return generate_latest(self._registry) + generate_latest(_Work(session))


@dataclass(frozen=True)
class _Work:
    session: Session

    def collect(self) -> Iterator[Metric]:
        runs = GaugeMetricFamily("wakefield_runs", "Runs in the database.", labels=("kind", "state"))
        counts = count_runs(self.session)
        for labels in ((kind, state) for kind in all_kinds() for state in (*ACTIVE, *ENDED)):
            runs.add_metric(labels, counts.get(labels, 0))
        yield runs
        tasks = GaugeMetricFamily("wakefield_tasks", "Work for one worker each.", labels=("lane", "state"))
        for lane, state in ((lane, state) for lane in LANES for state in ACTIVE):
            tasks.add_metric((lane, state), count_tasks(self.session, lane, (state,)))
        yield tasks
