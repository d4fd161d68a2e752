"""Questions that take many evaluations, or several optimisations."""
