"""Turns a config into jobs, and decides which results are current."""
