"""Points of the model against measurements. docs/sweeps.md gives the method."""
