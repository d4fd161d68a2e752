"""Scripts that build the package and write parts of the manual."""
