"""A zip file whose bytes depend on its members alone."""

import io
import zipfile


class Archive:
    def __init__(self) -> None:
        self._buffer = io.BytesIO()
        self._zip = zipfile.ZipFile(self._buffer, "w")

    def writestr(self, name: str, content: str | bytes) -> None:
        info = zipfile.ZipInfo(name)  # dated 1980, the format's zero
        info.create_system = 0
        info.external_attr = 0x10 if info.is_dir() else 0x20  # the folder and archive flags of MS-DOS
        self._zip.writestr(info, content, zipfile.ZIP_STORED if info.is_dir() else zipfile.ZIP_DEFLATED)

    def finish(self) -> bytes:
        self._zip.close()
        return self._buffer.getvalue()
