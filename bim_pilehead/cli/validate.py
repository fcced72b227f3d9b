"""The command `validate`."""

import typer

import bim_pilehead as api


def validate() -> None:
    """Recompute the papers' tables beside their printed values."""
    tables = api.validate_methods()
    for table in tables:
        print(f"\n{table.source}. {table.title}")
        cells = table.cells()
        widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
        for first, *rest, last in cells:
            print("  ".join(["", first.ljust(widths[0]), *map(str.rjust, rest, widths[1:]), last]))
        for remark in (table.note, table.scatter):
            if remark:
                print(f"  {remark}")
    rows = [row for table in tables for row in table.rows]
    unexplained = sum(not row.explained for row in rows)
    print(f"\n{len(rows)} values in {len(tables)} tables; {unexplained} unexplained.")
    raise typer.Exit(1 if unexplained else 0)
