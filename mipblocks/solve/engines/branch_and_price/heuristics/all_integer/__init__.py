"""All-integer column generation (Rönnberg and Larsson) for set-partitioning masters."""
