"""One microtubule at a time, with all that happens to it: `mtcat trace`."""
