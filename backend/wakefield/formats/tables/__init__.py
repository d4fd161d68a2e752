"""Tables as people save them: CSV, TSV, columns between spaces, and Excel workbooks."""

from wakefield.formats.tables.table import Table, read_table

__all__ = ["Table", "read_table"]
