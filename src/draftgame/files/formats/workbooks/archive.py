"""The files inside a zipped workbook."""

import io
import zipfile

from draftgame.files.sources import too_large
from draftgame.model.limits import MAX_FILE_BYTES


def unpack(content: bytes, source: str) -> dict[str, bytes]:
    """Each member by its name in small letters, if together they are within the limit."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        members = archive.infolist()
        if sum(member.file_size for member in members) > MAX_FILE_BYTES:
            raise too_large(source, "unpacks to")
        parts = {each.filename.lower().replace("\\", "/"): _read(archive, each) for each in members}
    if len(parts) < len(members):  # Calamine might read the twin that was not checked.
        raise zipfile.BadZipFile
    return parts


def _read(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise zipfile.BadZipFile
    # A member that is longer than it claims is cut at the claim, and fails its checksum.
    with archive.open(member) as file:
        return file.read(member.file_size + 1)
