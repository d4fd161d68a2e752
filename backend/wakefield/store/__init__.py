"""What the server keeps: SQLAlchemy tables and the queries on them.

Functions here work in the caller's session and never commit, so that a request or a run is stored whole or not at all.
"""
