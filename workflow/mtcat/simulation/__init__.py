"""Engines that draw microtubule lifetimes."""
