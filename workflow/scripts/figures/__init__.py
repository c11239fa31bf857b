"""What all figures share, and those of a sweep."""
