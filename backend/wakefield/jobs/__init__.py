"""Runs: what each kind does, and two runners for them, local processes and Celery.

The database is the truth about a run. A queue only wakes workers, so a lost message is sent again and a repeated one
does no harm.
"""
