"""The jobs that score points against measurements, with mtcat.scoring."""
