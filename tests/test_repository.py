"""Files that must stay in step with each other."""

import doctest
import re
import tomllib

import pytest
import yaml

import mtcat
from mtcat.project.fingerprint import closure
from mtcat.project.layout import PACKAGE, PROJECT
from projects import ROOT
from scripts.claims_file import read_claims
from scripts.frames import read_table

PYPROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())
LAYERS = [
    ["theory"],
    ["solver"],
    ["simulation", "analysis", "readers"],
    ["fitting"],
    ["plotting"],
    ["describing", "forecasting", "scoring", "tracing"],
    ["project"],
    ["cli"],
]


def test_the_wheel_carries_the_whole_project():
    carried = PYPROJECT["tool"]["hatch"]["build"]["targets"]["wheel"]["force-include"]
    inner = {f"workflow/{path.name}" for path in (ROOT / "workflow").iterdir()}
    assert set(carried) == {*PROJECT, *inner} - {
        "workflow",
        "workflow/mtcat",
        "workflow/__pycache__",
    }


def test_the_citation_has_the_version():
    assert yaml.safe_load((ROOT / "CITATION.cff").read_text())["version"] == mtcat.__version__


def test_imports_run_one_way():
    """The modules at the top of the package are the lowest layer."""
    height = {name: level for level, names in enumerate(LAYERS) for name in names}
    assert set(height) == {path.parent.name for path in PACKAGE.glob("*/__init__.py")}
    for path in set(PACKAGE.rglob("*.py")) - {PACKAGE / "__init__.py", PACKAGE / "__main__.py"}:
        parts = path.relative_to(PACKAGE).with_suffix("").parts
        module = ".".join(["mtcat", *parts]).removesuffix(".__init__")
        needed = {name.split(".")[1] for name in closure(module) if name != "mtcat"}
        packages = (needed & set(height)) - {parts[0]}
        assert not [name for name in packages if height[name] >= height.get(parts[0], -1)], module


def test_the_claims_quote_table_iii_as_it_is_stored():
    quoted = {claim["id"]: claim for claim in read_claims(ROOT / "data" / "claims.yaml")}
    for row in read_table(ROOT / "data" / "published_table3.csv").to_dict("records"):
        for column in ("simulated", "quasi_equilibrium", "equilibrium"):
            assert quoted[f"{column.split('_')[0]}_{row['k_g']:g}"]["published"] == row[column]
        assert quoted[f"simulated_{row['k_g']:g}"]["tolerance"] == row["simulated_error"]


def test_the_python_page_runs_and_covers_the_public_names(monkeypatch):
    monkeypatch.chdir(ROOT)
    page = ROOT / "docs" / "python.md"
    failed, tried = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert (failed, tried > 10) == (0, True)
    # Whole words of code, since "fit" and "read" are in any prose.
    code = " ".join(re.findall(r"`[^`\n]+`|^>>> .*", page.read_text(), re.M))
    for name in mtcat.__all__:
        assert getattr(mtcat, name)
        assert name in re.findall(r"\w+", code)


@pytest.mark.parametrize(
    "page", [ROOT / "README.md", *sorted(ROOT.glob("d*/*.md"))], ids=lambda p: p.name
)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!http|#)([^)#]+)", page.read_text())
    assert [target for target in targets if not (page.parent / target).exists()] == []
