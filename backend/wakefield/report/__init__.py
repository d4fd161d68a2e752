"""A study on paper: the report, and plots of its layout.

Only matplotlib's object API is used, and none of its global settings, because reports are made in request threads.
"""
