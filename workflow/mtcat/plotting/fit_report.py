"""A fit's record as a report, with its table, its curves and its page."""

from pathlib import Path
from typing import Any

from mtcat.csv_files import curve_rows, measured_rows
from mtcat.effects import effect_row
from mtcat.report import Report


class FitReport(Report):
    def rows(self) -> list[dict[str, Any]]:
        """A row for each estimate, each effect and each law that was compared."""
        rows = []
        for name, estimate in self["estimates"].items():
            low, high = self["intervals"][name]
            rows.append(
                {"kind": "rate", "name": name, "estimate": estimate, "low": low, "high": high}
            )
        rows += [{"kind": "effect"} | effect_row(effect) for effect in self["effects"]]
        scores = {key: self[key] for key in ("log_likelihood", "aic")}
        test = {"p_value": self["goodness"]["p_value"]} if self["goodness"] else {}
        rows.append({"kind": "fit", "name": f"n* = {self['models'][0]['n_star']}"} | scores | test)
        for law in self.get("comparison", []):
            scores = {key: law[key] for key in ("log_likelihood", "aic", "p_value")}
            rows.append(
                {"kind": "comparison", "name": law["label"], "shares": law.get("shares")} | scores
            )
        return rows

    def curves(self) -> list[dict[str, Any]]:
        rows: list[dict[str, Any]] = []
        for group in self._plotted:
            name, model = group["name"], group["model"]
            if "rates" in group:
                for curve, own in (("measured", group["rates"]), ("model", model)):
                    columns = {"k_g": own["k_g"], "value": own["frequency"]}
                    if own.get("error"):
                        columns["error"] = own["error"]
                    rows += curve_rows({"group": name, "curve": f"{curve} frequency"}, columns)
                continue
            rows += measured_rows(name, group)
            for law, own in (("model", model), (group.get("rival_label"), group.get("rival"))):
                for curve in ("survival", "hazard") if own else ():
                    columns = {"age_s": own["ages"], "value": own[curve]}
                    rows += curve_rows({"group": name, "curve": f"{law} {curve}"}, columns)
        return rows

    def _draw(self, record: dict[str, Any], path: Path) -> None:
        from mtcat.plotting.fit_page import draw_fit, page_height  # Matplotlib is slow to import
        from mtcat.plotting.style import PAGE_WIDTH, journal_figure

        with journal_figure(path, width=PAGE_WIDTH, height=page_height(record)) as figure:
            draw_fit(figure, record)
