"""Estimates from simulated or measured lifetimes."""
