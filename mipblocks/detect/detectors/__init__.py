"""Holds the detectors. Each proposes decompositions, and leaves judging them to the scores."""
