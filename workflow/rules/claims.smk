# The verdict on each of the paper's claims.

CLAIMS = project_file("data/claims.yaml")
# What scripts/findings/ reads, to check the article's passages and to fill in their numbers.
QUOTED = [
    "results/claims.csv",
    "results/points/ageing.csv",
    "results/points/growth.csv",
    "results/scores/lifetimes.csv",
    "results/tables/table_3.csv",
    *expand(
        "results/analysis/{name}.csv",
        name="""gamma ageing_shapes growing no_k_h prediction growth_curves growth_shapes
        local_slope window_bounds measured_slopes film_end neighbours_growth neighbours_scan
        load conversion conversion_series sensitivity measured_growth_otherwise""".split(),
    ),
    *comparisons(*PAPERS_DATA, *CRUZ),
    DUELLBERG,
    TABLE_IV,
]


rule claims:
    """Hold each of the paper's claims against the results."""
    input:
        claims=CLAIMS,
        results=judged_results,
    output:
        csv=report(
            "results/claims.csv",
            caption="../report/claims.rst",
            category="Summary",
            labels={"title": "The verdict on each claim"},
        ),
        summary="results/claims.txt",
    log:
        "results/logs/claims/claims.log",
    params:
        **script("claims.py"),
    shell:
        "{params.command} --log {log:q}"
