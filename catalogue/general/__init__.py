"""All IBSLs: index lattices, and the systems of Boolean algebras over them."""
