"""Tables as people save them: CSV, TSV, columns between spaces, and Excel workbooks."""

from wakefield.formats.tables.table import Table, is_summary, read_table

__all__ = ["Table", "is_summary", "read_table"]
