"""The workflow's computing jobs. Each module has a function `run(job)`."""
