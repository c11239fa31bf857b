"""Protofilament model of microtubule catastrophe."""
