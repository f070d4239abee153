"""Fixed-point video blocks and four Philips television chips, bit for bit as in Rust.

`Block`, `Chip` and `Board` run the models of `catalogue()` clock by clock. `Pipeline` runs the
video stages on numpy planes, and `CaptionDecoder` and `subtitles` read line 21 captions.
"""

from importlib import metadata

from ._native import (
    UNDRIVEN,
    Block,
    Board,
    CaptionDecoder,
    Chip,
    Entry,
    Field,
    Format,
    Model,
    Pipeline,
    Port,
    catalogue,
    presets,
    stage_help,
    subtitles,
)

__all__ = [
    "UNDRIVEN",
    "Block",
    "Board",
    "CaptionDecoder",
    "Chip",
    "Entry",
    "Field",
    "Format",
    "Model",
    "Pipeline",
    "Port",
    "catalogue",
    "presets",
    "stage_help",
    "subtitles",
]
__version__ = metadata.version(__name__)
