"""Where independent units of work run. Nothing here knows what they compute."""
