"""Pack a folder into the archive that firmware/codearchive.py reads."""

from pathlib import Path

from codearchive import BUCKET_SIZE, BUCKETS, FOLDER_SIZE, SIGNATURE, bucket_of


def packed(folder: Path) -> bytes:
    contents, buckets = bytearray(), [b"\n"] * BUCKETS
    for path in sorted(folder.rglob("*")):
        content = b"" if path.is_dir() else path.read_bytes()
        key = b"/" + path.relative_to(folder).as_posix().encode()
        size = FOLDER_SIZE if path.is_dir() else len(content)
        buckets[bucket_of(key)] += b"%s %d %d\n" % (key, len(contents), size)
        contents += content
    if max(map(len, buckets)) > BUCKET_SIZE:
        raise SystemExit("The archive's table is full; raise BUCKETS in firmware/codearchive.py.")
    return bytes(contents) + b"".join(one.ljust(BUCKET_SIZE) for one in buckets) + SIGNATURE
