# SPDX-License-Identifier: GPL-2.0-only
from pathlib import Path

project = "bq-power"
author = copyright = "The bq-power project"
highlight_language = "none"


def add_abi_files(app, docname, source):
    """Every file in ABI/ becomes a section of abi.rst."""
    if docname == "abi":
        for file in sorted(Path(app.srcdir, "ABI").iterdir()):
            rule = "-" * len(file.name)
            source[0] += f"\n{file.name}\n{rule}\n\n.. literalinclude:: ABI/{file.name}\n"


def setup(app):
    app.connect("source-read", add_abi_files)
