"""A fit as `mtcat fit --json` or the workflow saved it, with this release or an earlier one."""

import json
import math
import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from mtcat.errors import InputError
from mtcat.files import FORMAT, to_json
from mtcat.fitting.fit import Fit
from mtcat.fitting.record import fit_record
from mtcat.fitting.request import estimate_name
from mtcat.fitting.uncertainty import Uncertainty, Values
from mtcat.model import RATES, Model, velocity_from_k_g
from mtcat.plotting.wording import ascii_p
from mtcat.velocity import CONVERSIONS, growing_at

FitSource = str | os.PathLike[str] | Fit | Mapping[str, Any]
_REJECTED = 0.01  # as in the text of `mtcat fit`
_AGAIN = "Fit again with this mtcat"


@dataclass(frozen=True)
class FittedGroup:
    """One group's fitted model.

    Attributes:
        keys: For each free rate, the key of its estimate.
        velocities_nm_s: The slowest and the fastest growth in its data, if that is known.
    """

    name: str
    model: Model
    keys: dict[str, str]
    conversion: str
    velocities_nm_s: tuple[float, float] | None

    def model_at(self, velocity: float | None, values: Values, estimates: Values) -> Model:
        """With other values of the free rates, and growing at this velocity if one is given."""
        changed = {}
        for rate, key in self.keys.items():
            changed[rate] = getattr(self.model, rate) * values[key] / estimates[key]
        model = self.model.replace(**changed)
        if velocity is None:
            return model
        if "k_g" not in self.keys:
            return growing_at(model, velocity, self.conversion)
        if not self.velocities_nm_s:
            raise InputError(
                "k_g was fitted with no velocity to go with it, so nothing says what it is at "
                "another velocity: fit with --velocity, or leave --velocity out here"
            )
        return model.replace(k_g=model.k_g * velocity / self.velocities_nm_s[0])


@dataclass
class SavedFit:
    """`lacking` says what an earlier release did not save, such as the `uncertainty`."""

    groups: list[FittedGroup]
    estimates: Values
    uncertainty: Uncertainty | None
    is_rejected: bool = False
    warnings: list[str] = field(default_factory=list)
    lacking: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def load_fit(source: FitSource) -> SavedFit:
    name, record = "the fit", source
    if isinstance(source, Fit):
        record = json.loads(to_json(fit_record(source)))
    elif isinstance(source, str | os.PathLike):
        name, record = str(source), _json_in(Path(source))
    if not isinstance(record, Mapping) or not {"models", "estimates", "intervals"} <= set(record):
        raise InputError(
            f"{name} is not a saved fit, since it lacks its models, estimates or intervals: "
            "save one with `mtcat fit … --json > FIT.json`"
        )
    if record.get("format") != FORMAT:
        raise InputError(
            f"{name} is in format {record.get('format')!r}, and this mtcat reads format {FORMAT}: "
            "upgrade mtcat, or fit again"
        )
    try:
        return _saved_fit(record)
    except (InputError, KeyError, IndexError, TypeError, ValueError, AttributeError) as error:
        cause = f"it lacks {error}" if isinstance(error, KeyError) else str(error)
        raise InputError(f"{name} is damaged ({cause}): fit again, and save it anew") from None


def _json_in(path: Path) -> Any:
    try:
        return json.loads(path.read_bytes())
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}") from None
    except (ValueError, RecursionError) as error:
        raise InputError(
            f"{path} is not JSON, or is damaged ({error}): "
            "save a fit with `mtcat fit … --json > FIT.json`"
        ) from None


def _saved_fit(record: Mapping[str, Any]) -> SavedFit:
    estimates = _checked_values(record["estimates"], record["estimates"])
    groups = [_group(record, index) for index in range(len(record["models"]))]
    if not groups:
        raise ValueError("it has no model")
    for group in groups:
        group.model.require_plain("a fit")
        group.model_at(None, estimates, estimates)
    saved = SavedFit(groups, estimates, _uncertainty(record, estimates))

    test = record["goodness"]
    saved.is_rejected = bool(test and test["p_value"] < _REJECTED)
    if saved.is_rejected:
        saved.warnings.append(
            f"the fit was rejected by its test (p {ascii_p(test['p_value'], '= ')}), so these "
            "numbers come from a model that does not describe the data"
        )
    saved.warnings += [f"of the fit: {warning}" for warning in record["warnings"]]
    if saved.uncertainty is None:
        saved.lacking.append(
            "this fit was saved by an earlier mtcat, and lacks how its rates vary together, so "
            f"there are no intervals. {_AGAIN} to get them"
        )
    if "k_g_ranges" not in record and not all(group.velocities_nm_s for group in groups):
        saved.lacking.append(
            f"this fit was saved by an earlier mtcat, and lacks its range of velocities. {_AGAIN} "
            "to be told when a prediction lies outside it"
        )
    if not any(record.get("conversions") or []):
        saved.notes.append("The fit was given k_g, so velocities follow the paper's conversion.")
    if record.get("by_replicate") or any(read.get("pooled") for read in record.get("read", [])):
        saved.notes.append("The intervals leave out the scatter between replicates.")
    return saved


def _checked_values(values: Mapping[str, Any], estimates: Mapping[str, Any]) -> Values:
    checked = {key: float(values[key]) for key in estimates}
    if not all(0 < value < math.inf for value in checked.values()):
        raise ValueError("a fitted rate is not a number above 0")
    return checked


def _group(record: Mapping[str, Any], index: int) -> FittedGroup:
    def own(key: str) -> Any:
        """Earlier releases lack some of the lists that have an entry for each group."""
        return record[key][index] if record.get(key) else None

    model, name = Model(**record["models"][index]), str(own("groups") or "data")
    keys = {rate: every[index] for rate, every in record.get("estimate_keys", {}).items()}
    for rate in RATES if not keys else ():
        for key in (rate, estimate_name(rate, name)):
            if key in record["estimates"]:
                keys[rate] = key
    conversion = own("conversions") or "paper"
    if conversion not in CONVERSIONS:
        raise ValueError(f"{conversion!r} is no conversion")

    velocity, k_g = own("velocities_nm_s"), own("k_g_ranges")
    if k_g is None and all(
        read["kind"] != "rates" for read in record.get("read", [{"kind": "rates"}])
    ):
        k_g = model.k_g, model.k_g
    velocities = None
    if velocity is not None:
        velocities = float(velocity), float(velocity)
    elif k_g and "k_g" not in keys:
        velocities = (
            _velocity_of(k_g[0], model, conversion),
            _velocity_of(k_g[1], model, conversion),
        )
    return FittedGroup(name, model, keys, conversion, velocities)


def _velocity_of(k_g: float, model: Model, conversion: str) -> float:
    if conversion == "net":
        return velocity_from_k_g(k_g - model.k_h, protofilaments=1)
    return velocity_from_k_g(k_g, model.protofilaments)


def _uncertainty(record: Mapping[str, Any], estimates: Values) -> Uncertainty | None:
    if stored := record.get("uncertainty"):
        on_profiles = {
            key: [_checked_values(values, estimates) for values in stored["on_profiles"][key]]
            for key in estimates
        }
        axes = [
            (_checked_values(one, estimates), _checked_values(other, estimates))
            for one, other in stored["axes"]
        ]
        return Uncertainty(on_profiles, axes)
    if len(estimates) > 1:
        return None
    # For a single rate, the ends of its interval are all that is needed.
    ends = {
        key: [_checked_values({key: end}, estimates) for end in record["intervals"][key]]
        for key in estimates
    }
    return Uncertainty(ends, [])
