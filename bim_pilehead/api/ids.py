"""What modellers should supply: `write_ids`."""

from os import PathLike
from pathlib import Path

from bim_pilehead.model.files import write_files
from bim_pilehead.report.ids import ids_text


def write_ids(path: str | PathLike[str]) -> Path:
    """Write the IDS file that names the properties a check reads from a model."""
    write_files({Path(path): ids_text()})
    return Path(path)
