"""Pictures: a layout makes a scene, and one module for each output writes it."""
