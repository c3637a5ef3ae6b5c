"""The revisions of the catalogue's schema."""
