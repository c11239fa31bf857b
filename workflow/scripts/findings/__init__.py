"""What the article's written passages assume, and the numbers that they quote.

A passage in workflow/supplement/ is `#finding("NAME", it => […], otherwise: […])`. The function
NAME, in the findings.py of a folder of scripts/paper/, checks all that the passage says, and
returns the numbers for `it`. If a check fails, the article prints `otherwise`. So whoever changes a
passage changes its checks with it. This package has what those functions share.
"""
