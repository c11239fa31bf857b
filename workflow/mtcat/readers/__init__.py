"""Users' files to clean measurements."""
