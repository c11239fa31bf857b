"""A sweep's jobs, run in this process and in the working directory, as the rules would run them."""

from dataclasses import asdict
from pathlib import Path

from mtcat.project.config import load_config
from mtcat.project.job import Job, plain_settings
from mtcat.project.points import Points
from scripts.figures import sweep_scores
from scripts.frames import read_table
from scripts.planning.paper_datasets import plan_datasets
from scripts.planning.sweeps import plan_sweeps
from scripts.points import batch, curves, fitted_table, solve, table
from scripts.scores import sweep as score_sweep
from scripts.scores import sweep_ranking


def planned(sweeps, engine_fingerprint="engine", **keys):
    config = load_config({"sweeps": sweeps} | keys)
    points = Points(config["simulation"], engine_fingerprint)
    return plan_sweeps(config, points, plan_datasets(config)), points


def run(script, settings, outputs, **inputs):
    script.run(Job(plain_settings(settings), inputs, [Path(name) for name in outputs]))


def run_batch(points, names, **steady_state):
    models, sampling = [points.named[n].model for n in names], points.named[names[0]].sampling
    settings = {"points": names, "models": models, "sampling": asdict(sampling)}
    run(batch, settings | {"steady_state": steady_state}, ["receipt.txt"])
    return Path("receipt.txt")


class Swept:
    """`scores` is results/scores/sweeps/NAME.csv, and `best` is what a run says of it."""

    def __init__(self, sweep, engine_fingerprint="engine", **keys):
        sweeps, points = planned({"s": sweep}, engine_fingerprint, **keys)
        self.plan, self.inputs = sweeps["s"], {"points": [Path("points.csv")]}
        if self.plan.table.points:
            run_batch(points, self.plan.table.points)
        for name, settings in self.plan.table.parts.items():
            run(solve, settings, [f"{name}.csv"])
        solved = [Path(f"{name}.csv") for name in self.plan.table.parts]
        run(table, {}, ["points.csv"], solved=solved)
        self.points = read_table(Path("points.csv"))
        if self.plan.scoring["datasets"]:
            parts = [Path("1.csv"), Path("2.csv")]
            for number, part in enumerate(parts, 1):
                share = {"part": number, "parts": len(parts)}
                run(score_sweep, self.plan.scoring | share, [part], **self.inputs)
            run(sweep_ranking, self.plan.scoring, ["scores.csv", "best.txt"], parts=parts)
            if self.plan.scoring["free"]:
                settings = {"first_dataset": next(iter(self.plan.scoring["datasets"]))}
                settings |= self.plan.scoring | {"config_warnings": []}
                run(
                    fitted_table,
                    settings,
                    ["points.csv"],
                    starts=solved,
                    scores=[Path("scores.csv")],
                )
                self.points = read_table(Path("points.csv"))
            self.scores, self.best = read_table(Path("scores.csv")), Path("best.txt").read_text()

    def curves(self):
        run(curves, {}, ["curves.csv"], **self.inputs)
        return read_table(Path("curves.csv"))

    def captions(self, stem="map"):
        outputs = [f"{stem}.{end}" for end in ("pdf", "png", "txt")]
        run(sweep_scores, self.plan.scoring, outputs, scores=[Path("scores.csv")], **self.inputs)
        return Path(f"{stem}.txt").read_text().splitlines()
