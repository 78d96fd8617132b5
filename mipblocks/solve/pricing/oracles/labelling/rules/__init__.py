"""Carries the resources of `SideRules` in a label, beside its plain levels."""
