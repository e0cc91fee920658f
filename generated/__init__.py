"""Written by `python build.py` from derive/. Do not edit."""
