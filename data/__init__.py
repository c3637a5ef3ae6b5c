"""Published tables, our spectra and examples. README.md here gives the source of each."""
