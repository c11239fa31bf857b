"""The model solved without random numbers."""
