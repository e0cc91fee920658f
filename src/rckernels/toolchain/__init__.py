"""From derivations to verified compiled code. Needs the ``derive`` extra and a C compiler."""
