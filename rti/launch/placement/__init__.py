"""Proposes which models share a federate, from a short run that measures their work and traffic."""
