"""One module for each kind of run. Each has a `KIND`."""
