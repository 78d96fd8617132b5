"""Takes a solution apart by block, and reads routes and schedules from it."""
