# Writes Stata files with what R's writers lack: every storage type, both byte orders, long texts and Latin-1.
# Run from the project's root, with Debian's python3-pandas: python3 tests/reference/make-stata-samples.py
from datetime import datetime

import numpy as np
import pandas as pd

table = pd.DataFrame(
    {
        "tiny": np.array([-127, 100, 0], "int8"),
        "small": np.array([-32767, 32740, 1], "int16"),
        "whole": np.array([-2147483647, 2147483620, 2], "int32"),
        "single": np.array([0.5, np.nan, -2.25], "float32"),
        "town": ["Zürich", "Genève", ""],
        "essay": ["word " * 40 + "end", "", "word " * 40 + "end"],
        "quarter": pd.to_datetime(["2001-07-01", "1959-10-01", None]),
    }
)
for version in (114, 117, 118, 119):
    for order in ("little", "big"):
        table.to_stata(
            f"tests/web/samples/stata/pandas-{version}-{order}.dta",
            version=version,
            byteorder=order,
            write_index=False,
            time_stamp=datetime(2024, 1, 1),
            convert_dates={"quarter": "tq"},
            variable_labels={"tiny": "Größe"},
            value_labels={"tiny": {100: "très grand", -127: "least"}},
            # pandas 1.5 writes the lengths of long texts in the machine's byte order, whatever the file's.
            **({"convert_strl": ["essay"]} if version > 114 and order == "little" else {}),
        )
