# The verdict on each of the paper's claims.

CLAIMS = project_file("data/claims.yaml")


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
