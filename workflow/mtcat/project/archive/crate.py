"""The archive's metadata, as a Workflow RO-Crate 1.0."""

import contextlib
import mimetypes
import re
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import Any
from urllib.parse import quote

from packaging.licenses import InvalidLicenseExpression, canonicalize_license_expression

from mtcat.files import FORMAT
from mtcat.version import __version__

Entity = dict[str, Any]

CRATE = "ro-crate-metadata.json"
_RO_CRATE = "https://w3id.org/ro/crate/1.1"
_PROFILE = "https://w3id.org/workflowhub/workflow-ro-crate/1.0"
# A reader drops any term that the context lacks, as that of RO-Crate 1.1 does this one.
_CONTEXT = [f"{_RO_CRATE}/context", {"creditText": "http://schema.org/creditText"}]
_PAPER = {
    "@id": "https://arxiv.org/abs/1308.5778",
    "@type": "ScholarlyArticle",
    "name": "Microtubule catastrophe from protofilament dynamics",
}
_SNAKEMAKE = {
    "@id": "https://w3id.org/workflowhub/workflow-ro-crate#snakemake",
    "@type": "ComputerLanguage",
    "name": "Snakemake",
    "url": {"@id": "https://snakemake.readthedocs.io"},
}
_DATA_TERMS = {
    "@id": "#terms-of-the-data",
    "@type": "CreativeWork",
    "name": "The terms of those who made the data",
    "description": "The archive's licence does not replace them. See the file's creditText.",
}
_TYPES = mimetypes.MimeTypes().types_map[True]  # Python's own, which is the same on every machine
_TYPES |= {".md": "text/markdown", ".yaml": "application/yaml", ".smk": "text/plain"}


def crate(sizes: Mapping[str, int], about: Entity, credits: Mapping[str, str]) -> Entity:
    """`sizes` has each file's bytes, and `credits` each data file's source, by name."""
    authors = [{"@id": f"#author-{n}"} | author for n, author in enumerate(about["author"], 1)]
    licences, software_licence = [_licence(name) for name in about["license"]], _licence("MIT")
    files: dict[str, Entity] = {
        name: {"@id": quote(name), "@type": "File", "name": name, "contentSize": str(size)}
        | {"encodingFormat": _TYPES.get(Path(name).suffix.lower(), "application/octet-stream")}
        for name, size in sizes.items()
    }
    for name, credit in credits.items():
        files[name] |= {"creditText": credit, "license": _link(_DATA_TERMS)}
    if "README.md" in files:
        files["README.md"]["about"] = {"@id": "./"}
    files["Snakefile"] |= {
        "@type": ["File", "SoftwareSourceCode", "ComputationalWorkflow"],
        "encodingFormat": "text/plain",
        "programmingLanguage": _link(_SNAKEMAKE),
        "license": _link(software_licence),
        "version": __version__,
    }
    descriptor = {
        "@id": CRATE,
        "@type": "CreativeWork",
        "conformsTo": [{"@id": _RO_CRATE}, {"@id": _PROFILE}],
        "about": {"@id": "./"},
    }
    root = {
        "@id": "./",
        "@type": "Dataset",
        **about,
        "version": __version__,
        "schemaVersion": str(FORMAT),
        "license": _links(licences),
        "author": _links(authors),
        "citation": _link(_PAPER),
        "mainEntity": _link(files["Snakefile"]),
        "hasPart": [_link(file) for file in files.values()],
    }
    others = [*licences, software_licence, *authors, _PAPER, _SNAKEMAKE, _DATA_TERMS]
    graph = [descriptor, root, *{e["@id"]: e for e in others}.values(), *files.values()]
    return {"@context": _CONTEXT, "@graph": graph}


def _licence(name: str) -> Entity:
    """By its address, which for "cc by 4.0" is that of CC-BY-4.0 in SPDX's list."""
    address = name if name.startswith(("http://", "https://")) else f"#licence-{quote(name)}"
    with contextlib.suppress(InvalidLicenseExpression):
        identifier = canonicalize_license_expression("-".join(name.split()))
        if re.fullmatch(r"(?!LicenseRef-)[\w.-]+", identifier):  # other forms have no page
            address, name = f"https://spdx.org/licenses/{identifier}", identifier
    if address.startswith("#"):
        warnings.warn(
            f"the archive gives no address for the licence {name!r}, which SPDX does not list: "
            "set archive.license to an identifier such as CC-BY-4.0, or to the licence's address",
            stacklevel=1,
        )
    return {"@id": address, "@type": "CreativeWork", "name": name}


def _link(entity: Entity) -> Entity:
    return {"@id": entity["@id"]}


def _links(entities: list[Entity]) -> Entity | list[Entity]:
    return [_link(entity) for entity in entities] if len(entities) > 1 else _link(entities[0])
