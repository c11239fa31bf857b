"""Figures, tables, claims and the supplement."""
