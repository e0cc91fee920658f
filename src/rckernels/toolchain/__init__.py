"""From derivations to verified compiled code. pipeline.py names the stages."""
