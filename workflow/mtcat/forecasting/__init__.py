"""What follows from a saved fit: `mtcat predict` and `mtcat plan`."""
