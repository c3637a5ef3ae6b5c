"""Linear IBSLs: partitions, shapes, counting, listing, ranking and growth."""
