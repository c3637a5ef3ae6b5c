"""The catalogue in a browser: our pages on top of Datasette."""
