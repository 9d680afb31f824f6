"""SSP 1.0: systems of FMUs with their connections and parameters."""
