"""Makes blocks identical again that a modeller has told apart, and deals solutions out."""
