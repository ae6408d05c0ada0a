"""---
title: Contributing
---"""

# nbdev makes a page of what this script prints.
import posixpath

from nbdev.config import get_config

from tools.notebooks import relink

text = (get_config().config_path / "CONTRIBUTING.md").read_text(encoding="utf-8")
print(relink(text.partition("\n")[2], lambda path: posixpath.relpath(path, "nbs")))
