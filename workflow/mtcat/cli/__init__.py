"""The mtcat command."""
