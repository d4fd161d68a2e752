"""Speed, memory and optimiser results. Run one as `python -m benchmarks.NAME`."""
