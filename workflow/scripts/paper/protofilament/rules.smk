# One protofilament: Figures 1 to 3, Tables I and II, and the paper's closed forms.

# The rates of Figure 3 and of Figures 5 to 8, or one pair if they are the same.
RATE_PAIRS = [
    {key: config[part][key] for key in ("r", "k_h")} for part in ("protofilament", "growth")
]
RATE_PAIRS = RATE_PAIRS[:1] if RATE_PAIRS[0] == RATE_PAIRS[1] else RATE_PAIRS


rule protofilament_frequency:
    """Solve the master equation for a protofilament's catastrophe frequency against k_g."""
    output:
        figure_3="results/analysis/protofilament.csv",
        first_order="results/analysis/perturbation.csv",
        gamma="results/analysis/gamma.csv",
    log:
        "results/logs/protofilament_frequency/protofilament_frequency.log",
    params:
        **script(
            "paper/protofilament/protofilament.py",
            figure_3=PROTOFILAMENT,
            rates=RATE_PAIRS,
            rescue=MODEL["rescue"],
        ),
    shell:
        "{params.command} --log {log:q}"


rule closed_forms:
    """Check each closed form of the paper against the master equation."""
    output:
        "results/analysis/closed_forms.csv",
    log:
        "results/logs/closed_forms/closed_forms.log",
    params:
        **script("paper/protofilament/closed_forms.py"),
    shell:
        "{params.command} --log {log:q}"


display("figure_1", "paper/protofilament/figure_1.py", {})
display("figure_2", "paper/protofilament/figure_2.py", {})
display("figure_3", "paper/protofilament/figure_3.py", analyses("protofilament"))
display(
    "figure_perturbation", "paper/protofilament/figure_perturbation.py", analyses("perturbation")
)
display("table_1", "paper/protofilament/table_1.py", analyses("gamma"))
display("table_2", "paper/protofilament/table_2.py", {"published": TABLE_II})

QUOTED += analyses("gamma").values()
