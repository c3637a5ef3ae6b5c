"""The structure of one algebra, worked out on the dual side."""
