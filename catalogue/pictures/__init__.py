"""Pictures: each kind makes a scene, and one module for each output writes it."""
