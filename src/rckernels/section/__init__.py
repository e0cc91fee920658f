"""Cross-sections and their analyses. Each module imports only those above it in this list.

_geometry, shapes          regions, bars, and the usual outlines
_description, _model       a section laid out for the engine, and the running of jobs on it
_load                      what an analysis was asked, and how it is refused
_sensitivity, _properties  derivatives, and elastic properties
_state                     what an analysis returns
_section                   the analyses
"""
