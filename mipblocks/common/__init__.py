"""Holds the helpers and plain settings that know no model."""
