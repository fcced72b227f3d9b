"""Sample models and the script that draws them: `python -m ifc_samples.make`."""
