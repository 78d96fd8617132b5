"""Small models to try things on, and the generators that make them."""
