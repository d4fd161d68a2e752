"""Questions that take many evaluations: the trade-off between yield and cost, and how far a yield can be trusted."""
