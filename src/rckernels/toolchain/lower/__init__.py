"""The stage "lower": derivations as the routines of routine.py, which are free of any language."""
