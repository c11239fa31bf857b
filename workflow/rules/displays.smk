# The figures and tables. Each only shows finished results, so their rules are all alike: the rule
# figure_NAME or table_NAME runs the script of that name, on these inputs and with these settings.


def analyses(*names):
    return {name: f"results/analysis/{name}.csv" for name in names}


GROWTH_RESULTS = {"points": "results/points/growth.csv", **analyses("growth_curves")}
RATE_SCORES = ["rates", "measured_growth"] if "drechsel" in DATASETS else ["measured_growth"]
OTHER_FITS = [name for name in FITTED if name not in ("gardner", *CRUZ)]
DISPLAY_INPUTS = {
    "figure_1": {},
    "figure_2": {},
    "figure_3": analyses("protofilament"),
    "figure_4": analyses("ageing"),
    "figure_5": {**GROWTH_RESULTS, **analyses("rate_points")},
    "figure_6": {**GROWTH_RESULTS, **analyses("rate_points")},
    "figure_7": analyses("survival_curves"),
    "figure_8": GROWTH_RESULTS,
    "figure_conversion": {
        **analyses("conversion", "conversion_curves", "ageing", "measured_growth"),
        "duellberg": DUELLBERG,
    },
    "figure_growing": analyses("growing"),
    "figure_likelihood_map": analyses("likelihood_map"),
    "figure_local_slope": analyses("local_slope"),
    "figure_measured_growth": analyses("measured_growth"),
    "figure_measured_survival": analyses("measured_survival"),
    "figure_neighbours": {
        **dict(rules.neighbours.output.items()),
        "growth": "results/analysis/neighbours_growth.csv",
    },
    "figure_perturbation": analyses("perturbation"),
    "figure_prediction": analyses("prediction"),
    "figure_sensitivity": analyses("sensitivity"),
    "figure_washout": {**analyses("washout", "load"), "measured": DUELLBERG},
    "table_1": analyses("gamma"),
    "table_2": {"published": TABLE_II},
    "table_3": {**GROWTH_RESULTS, "published": TABLE_III},
    "table_4": {"published": TABLE_IV, "comparisons": comparisons(*PAPERS_DATA, *CRUZ)},
    "table_cruz_fits": {"comparisons": comparisons(*CRUZ)},
    "table_film_end": analyses("film_end"),
    "table_gardner_fits": {"comparisons": comparisons("gardner")},
    "table_measured_growth": analyses(
        "measured_growth", "measured_growth_otherwise", "measured_slopes"
    ),
    "table_other_fits": {"comparisons": comparisons(*OTHER_FITS)},
    "table_points": {"points": ["results/points/ageing.csv", "results/points/growth.csv"]},
    "table_scores": {
        "lifetimes": "results/scores/lifetimes.csv",
        "rates": expand("results/scores/{name}.csv", name=RATE_SCORES),
    },
    "table_sensitivity": analyses("sensitivity"),
    "table_window_bounds": analyses("window_bounds"),
}
MAPPED = [model for model in AGEING_MAIN if model.n_star == config["gardner"]["map"]["n_star"]]
DISPLAY_SETTINGS = {
    "figure_4": {"column": config["gardner"]["column"]},
    "figure_5": {"n_star": FIRST_N_STAR},
    "figure_6": {"n_star": SECOND_N_STAR},
    "figure_8": {"n_star": FIRST_N_STAR},
    "figure_likelihood_map": {"marked": [model.as_dict() for model in MAPPED]},
    "figure_prediction": {"critical_uM": config["gardner"]["critical_concentration_uM"]},
    "table_3": {"n_star": SECOND_N_STAR},
    "table_gardner_fits": {"column": config["gardner"]["column"]},
    "table_sensitivity": {"window": config["sensitivity"]["window"]},
}
SHARED_SCRIPTS = {
    **dict.fromkeys(["figure_5", "figure_6"], "figure_5_and_6"),
    **dict.fromkeys(["table_cruz_fits", "table_gardner_fits", "table_other_fits"], "table_fits"),
}

for display, files in DISPLAY_INPUTS.items():
    kind, _, name = display.partition("_")
    program = f"{kind}s/{SHARED_SCRIPTS.get(display, display)}.py"

    rule:
        name:
            display
        input:
            **files,
        output:
            **(figure_files(name) if kind == "figure" else table_files(name)),
        log:
            f"results/logs/{display}/{display}.log",
        params:
            **script(program, **DISPLAY_SETTINGS.get(display, {})),
        shell:
            "{params.command} --log {log:q}"
