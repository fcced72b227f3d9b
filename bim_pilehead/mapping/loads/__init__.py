"""Load tables: from a file to a grid of cells, to headed columns, to rows of loads."""

from bim_pilehead.mapping.loads.rows import LoadRow
from bim_pilehead.mapping.loads.table import LoadTable, read_loads

__all__ = ["LoadRow", "LoadTable", "read_loads"]
