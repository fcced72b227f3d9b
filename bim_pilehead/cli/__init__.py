"""The command line: a thin shell on the public API."""
