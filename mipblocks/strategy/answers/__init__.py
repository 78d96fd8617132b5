"""What a user may ask of a result once the solve has ended."""
