"""Helpers and plain settings that know no model."""
