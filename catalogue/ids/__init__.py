"""What an algebra is called: the representative of its class, its form and its ID."""
