"""FMI 2 and 3 co-simulation: FMUs as components, and SSP systems as federations. FMPy is imported late."""
