"""What all engines of one run share: the clock, the incumbent and the bound."""
