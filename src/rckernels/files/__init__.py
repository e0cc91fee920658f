"""Section files and load tables. docs/files.md describes both formats."""

from rckernels.files._loads import Loads, read_loads
from rckernels.files._section_reader import SectionFile, load
from rckernels.files._section_writer import save

__all__ = ["Loads", "SectionFile", "load", "read_loads", "save"]
