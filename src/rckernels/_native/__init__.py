"""The compiled modules, and the Cython that they are built from."""
