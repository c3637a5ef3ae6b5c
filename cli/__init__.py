"""The command line: options in, one API call, rendering out."""
