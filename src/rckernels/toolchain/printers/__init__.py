"""The stage "print". A back end is one module here and the folder of templates/ of its name."""
