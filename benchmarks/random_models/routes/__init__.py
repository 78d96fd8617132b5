"""Small routing models, in many styles and with many rules."""
