"""---
title: Citing
---"""

# nbdev makes a page of what this script prints.
from nbdev.config import get_config

from tools.notebooks import fenced

print("This is `CITATION.cff`, which reference managers can read.\n")
print(fenced((get_config().config_path / "CITATION.cff").read_text(encoding="utf-8"), "yaml"))
