"""The version, which a frozen or zipped program has no package metadata for."""

VERSION = "0.2.0"
