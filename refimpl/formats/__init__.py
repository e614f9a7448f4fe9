"""Files and Python objects as instances. See docs/formats.md."""

from .conventions import Loaded
from .edge_list import write_edge_list
from .files import FORMATS, read_instance
from .objects import from_python

__all__ = ["FORMATS", "Loaded", "from_python", "read_instance", "write_edge_list"]
