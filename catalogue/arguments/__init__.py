"""What people type as arguments: sizes, ranges and shapes, in any usual spelling."""
