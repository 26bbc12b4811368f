"""Paths, dicts and geometries as the files and the JSON that the solver reads. It is the solver that checks them."""

from __future__ import annotations

import json
import math
import os
from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal
from numbers import Integral, Real
from typing import Any, Protocol, Union

from ._messages import InputError
from ._options import PLACES, Path

# The numbers that are no lengths.
PLACES_OF = {"cost": 18, "value": 18, "bulge": 30}


class Geometry(Protocol):
    """Such as Shapely's polygons, or a GeoDataFrame."""

    @property
    def __geo_interface__(self) -> Mapping[str, Any]:
        ...


Input = Union[Path, Mapping[str, Any], Geometry, Iterable["Input"]]


def files_and_text(inputs: Iterable[Input]) -> tuple[list[bytes], bytes | None]:
    """The paths among the inputs, and the rest as one instance in JSON."""
    files = []
    instances = []
    shapes = []
    for each in _flattened(inputs):
        if isinstance(each, (str, bytes, os.PathLike)):
            files.append(os.fsencode(each))
        elif _geojson_of(each) is not None:
            shapes.append(each)
        elif isinstance(each, Mapping):
            instances.append(each)
        else:
            raise InputError(f"an input is a path, a dict or a geometry, not {type(each).__name__}")

    if len(instances) > 1:
        raise InputError(f"expected one dict, which is the instance, but got {len(instances)}")
    if not instances and not shapes:
        return files, None
    instance = dict(instances[0]) if instances else {}
    if shapes:
        instance["parts"] = [instance.get("parts", []), shapes]

    try:
        for key, noun in (("parts", "part"), ("sheets", "sheet")):
            if key in instance:
                instance[key] = _entries(instance[key], noun)
        return files, json.dumps(_plain(instance)).encode()
    except RecursionError:
        raise InputError("the instance holds itself") from None


def _is_list(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, (str, bytes, Mapping)) and _geojson_of(value) is None


def _flattened(value: Any) -> Iterator[Any]:
    if _is_list(value):
        for each in value:
            yield from _flattened(each)
    else:
        yield value


def _geojson_of(value: object) -> Mapping[str, Any] | None:
    """A dict may be GeoJSON itself."""
    if isinstance(value, Mapping):
        has_content = value.keys() & {"coordinates", "geometry", "geometries", "features"}
        return value if "type" in value and has_content else None
    return getattr(value, "__geo_interface__", None)


def _entries(listed: object, noun: str) -> list[object]:
    """Parts or sheets. A geometry may stand for an entry's outline and holes, or for whole entries."""
    entries: list[object] = []
    for entry in _flattened(listed):
        if (geojson := _geojson_of(entry)) is not None:
            for shaped in _shapes(geojson):
                entries.append({"id": f"{noun} {len(entries) + 1}", **shaped})
        elif isinstance(entry, Mapping) and (geojson := _geojson_of(entry.get("outline"))) is not None:
            shapes = _shapes(geojson)
            if len(shapes) != 1:
                raise InputError(f"the outline of {noun} {entry.get('id')!r} is {len(shapes)} polygons, not one")
            holes = [*shapes[0]["holes"], *entry.get("holes", [])]
            entries.append({**entry, "outline": shapes[0]["outline"], "holes": holes})
        else:
            entries.append(entry)
    return entries


def _shapes(geojson: Mapping[str, Any]) -> list[dict[str, Any]]:
    try:
        return list(_shapes_in(geojson))
    except (AttributeError, TypeError, KeyError) as error:
        raise InputError(f"a geometry is not GeoJSON: {error}") from error


def _shapes_in(geojson: Mapping[str, Any]) -> Iterator[dict[str, Any]]:
    """Each polygon, with the properties of its feature as further keys."""
    kind = geojson.get("type")
    if kind in ("FeatureCollection", "GeometryCollection"):
        for member in geojson.get("features" if kind == "FeatureCollection" else "geometries", []):
            yield from _shapes_in(member)
    elif kind == "Feature":
        # A table's empty cells come as None.
        properties = {key: value for key, value in (geojson.get("properties") or {}).items() if value is not None}
        for shape in _shapes_in(geojson.get("geometry") or {}):
            yield {**properties, **shape}
    elif kind in ("Polygon", "MultiPolygon"):
        coordinates = geojson.get("coordinates", [])
        for rings in [coordinates] if kind == "Polygon" or not coordinates else coordinates:
            # A third coordinate is a height, which must not be read as a bulge.
            outline, *holes = [[point[:2] for point in ring] for ring in rings] or [[]]
            yield {"outline": outline, "holes": holes}
    else:
        raise InputError(f"a geometry must be a polygon or a collection of them, not {kind}")


def _plain(value: Any, key: object = None) -> object:
    """With nothing that JSON lacks, such as NumPy's arrays, and with lengths rounded."""
    if value is None or isinstance(value, (bool, int, str)) or key == "artwork":
        return value
    if isinstance(value, Mapping):
        return {str(name): _plain(member, name) for name, member in value.items()}
    if isinstance(value, Integral):
        return int(value)
    if isinstance(value, (Real, Decimal)):
        if not math.isfinite(value):
            raise InputError(f"{key}: an instance cannot hold {value}")
        return round(float(value), PLACES_OF.get(str(key), PLACES))
    if hasattr(value, "tolist"):
        return _plain(value.tolist(), key)
    if not isinstance(value, Iterable):
        raise InputError(f"{key}: an instance cannot hold {type(value).__name__}")

    if key == "corner":
        return [_plain(number, "bulge" if index == 2 else key) for index, number in enumerate(value)]
    element = {"holes": "outline", "outline": "corner"}.get(str(key), key)
    return [_plain(each, element) for each in value]
