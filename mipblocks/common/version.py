"""States the version, for which a frozen or zipped program has no package metadata."""

VERSION = "0.2.0"
