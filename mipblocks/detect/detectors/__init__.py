"""Each proposes decompositions, and leaves judging them to the scores."""
