"""Every index lattice, and every system over it, once and in the order of IDs."""
