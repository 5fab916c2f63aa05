"""Programs for the host: they build, measure and picture the product, and never ship."""

import sys
from pathlib import Path

# The tools use the product's own modules, straight from the source tree.
sys.path[:0] = [str(Path(__file__).resolve().parent.parent / name) for name in ("lib", "firmware")]
