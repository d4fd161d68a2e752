"""Celery over Redis. A message carries a run's id, and means: take one of its waiting tasks, if there still is one."""

import socket
from datetime import timedelta
from uuid import UUID, uuid4

from celery import Celery
from sqlalchemy import update

from wakefield.jobs.execution import Executor
from wakefield.jobs.kind import LANES, Lane
from wakefield.jobs.services import TIMEOUT_S, redis_of
from wakefield.settings import Settings
from wakefield.store.database import Database
from wakefield.store.tables.base import now
from wakefield.store.tables.runs import TaskRow
from wakefield.store.tasks import waiting_tasks

_TASK = "wakefield.work"
# While others wait in the queue, a task that waits is most likely among them.
_TIMEOUTS_BEHIND_OTHERS = 20


def queue_name(lane: Lane) -> str:
    return f"wakefield-{lane}"


def celery_app(settings: Settings) -> Celery:
    app = Celery("wakefield", broker=settings.broker_url, set_as_current=False)
    app.conf.update(
        task_ignore_result=True,
        # Together, these keep a busy worker from holding a message that an idle one could take.
        task_acks_late=True,
        worker_prefetch_multiplier=1,
        task_publish_retry=False,
        broker_connection_retry_on_startup=True,
        broker_connection_max_retries=None,
        broker_transport_options={"socket_connect_timeout": TIMEOUT_S, "socket_keepalive": True},
        worker_enable_remote_control=False,
        worker_hijack_root_logger=False,
        worker_redirect_stdouts=False,
        worker_cancel_long_running_tasks_on_connection_loss=True,
    )
    return app


def consume(settings: Settings, lane: Lane, executor: Executor) -> None:
    """Be a Celery worker for one lane, in this process, until told to stop."""
    app = celery_app(settings)

    def work(run_id: str) -> None:
        executor.work(run_id=UUID(run_id))

    app.task(name=_TASK)(work)
    name = f"{lane}-{uuid4().hex[:8]}@{socket.gethostname()}"
    quietly = {"quiet": True, "without_gossip": True, "without_mingle": True, "without_heartbeat": True}
    app.Worker(hostname=name, queues=[queue_name(lane)], pool="solo", concurrency=1, **quietly).start()


class Sender:
    """Sends a message for each waiting task, and another when the first seems lost."""

    def __init__(self, settings: Settings, database: Database) -> None:
        self._database, self._timeout = database, timedelta(seconds=settings.heartbeat_timeout_s)
        self._app = celery_app(settings)
        self._redis = redis_of(settings)

    def send_waiting(self) -> None:
        """Raises while Redis is out of reach, even with nothing to send."""
        for lane in LANES:
            patience = self._timeout * (_TIMEOUTS_BEHIND_OTHERS if self._redis.llen(queue_name(lane)) else 1)
            is_due = TaskRow.sent_at.is_(None) | (TaskRow.sent_at < now() - patience)
            with self._database.transaction() as session:
                tasks = session.scalars(waiting_tasks(lane).where(is_due)).all()
            for task in tasks:
                self._send(task, lane)

    def send(self, run_id: UUID, lane: Lane) -> None:
        self._app.send_task(_TASK, args=[str(run_id)], queue=queue_name(lane))

    def _send(self, task: TaskRow, lane: Lane) -> None:
        self.send(task.run_id, lane)
        with self._database.transaction() as session:
            same_wait = update(TaskRow).filter_by(run_id=task.run_id, number=task.number, attempt=task.attempt)
            session.execute(same_wait.values(sent_at=now()))

    def close(self) -> None:
        self._app.close()
        self._redis.close()
