"""Writes results/supplement.zip, whose bytes depend on its contents alone."""

import hashlib
import io
import shutil
import stat
import sys
import zipfile
from pathlib import Path

from mtcat.archive.crate import CRATE, crate
from mtcat.archive.verify import CHECKSUMS
from mtcat.files import to_json
from mtcat.fingerprint import sha256
from mtcat.job import Job

_USUAL_LIMIT = 25 * 10**6


def run(job: Job) -> None:
    """Settings: `files` maps names in the archive to paths, and `texts` names to contents."""
    members: dict[str, Path | bytes] = {
        name: Path(path) for name, path in job.settings["files"].items()
    }
    members |= {name: text.encode() for name, text in job.settings["texts"].items()}
    members = dict(sorted(members.items()))
    sizes = {n: m.stat().st_size if isinstance(m, Path) else len(m) for n, m in members.items()}
    members[CRATE] = to_json(crate(sizes, job.settings["date"])).encode()
    members[CHECKSUMS] = "".join(
        f"{sha256(m) if isinstance(m, Path) else hashlib.sha256(m).hexdigest()}  {name}\n"
        for name, m in members.items()
    ).encode()

    with zipfile.ZipFile(job.output(".zip"), "w") as archive:
        for name, member in members.items():
            entry = zipfile.ZipInfo(name)  # dated 1980, whenever it is made
            entry.compress_type, entry.create_system = zipfile.ZIP_DEFLATED, 3
            entry.file_size = sizes.get(name, 0)
            source = member.open("rb") if isinstance(member, Path) else io.BytesIO(member)
            executable = source.read(2) == b"#!"
            source.seek(0)
            entry.external_attr = (stat.S_IFREG | (0o755 if executable else 0o644)) << 16
            with source, archive.open(entry, "w") as target:
                shutil.copyfileobj(source, target)
    if (size := job.output(".zip").stat().st_size) > _USUAL_LIMIT:
        print(
            f"The archive has {size / 1e6:.0f} MB, more than many journals take.", file=sys.stderr
        )
