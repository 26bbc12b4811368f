"""Keyword arguments as the command's options."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from typing import Union

from . import _core

Path = Union[str, "os.PathLike[str]"]

# A float is the nearest binary number to what was meant, such as 0.1 + 0.2, and a length has so many decimal places.
PLACES = 9


def named_options(keywords: Mapping[str, object], prefix: str = "") -> list[tuple[str, bytes]]:
    """`time_limit=2` is --time-limit 2, and `pargas={"bias": 2}` is --pargas.bias 2. None leaves an option out."""
    options = []
    for keyword, value in keywords.items():
        name = prefix + keyword.rstrip("_").replace("_", "-")
        if isinstance(value, Mapping):
            options += named_options(value, name + ".")
        elif isinstance(value, Iterable) and not isinstance(value, (str, bytes)):
            texts = [_text_of(each) for each in value]
            options += [(name, text) for text in (texts if name in _core.repeatable_options else [b",".join(texts)])]
        elif value is not None:
            options.append((name, _text_of(value)))
    return options


def _text_of(value: object) -> bytes:
    if isinstance(value, (str, bytes, os.PathLike)):
        return os.fsencode(value)
    if isinstance(value, float):
        value = round(value, PLACES)
        return str(int(value) if value.is_integer() else value).encode()
    return str(value).lower().encode()
