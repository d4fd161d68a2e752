"""One module for each subject, mounted under `/api/v1`.

A module's `router` answers only those who are signed in, where there are accounts. Its `public_router` answers anyone.
"""
