"""What all tables share, and the table of a dataset's fits."""
