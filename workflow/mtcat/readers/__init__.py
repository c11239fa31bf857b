"""Users' files, read in two halves.

The modules here are exact: they take a file and a full account of it (account.py), and guess
nothing. The package `guess` proposes that account, or asks a question. dataset.py joins the two.
"""
