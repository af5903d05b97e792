"""Checking a TOML file against its schema, with messages for people."""

from typing import Any, TypeVar

from pydantic import BaseModel, ConfigDict, ValidationError

from .errors import FractutorError, suggestion


class Table(BaseModel):
    """A TOML table in which a misspelt key is an error."""

    model_config = ConfigDict(extra="forbid", strict=True, allow_inf_nan=False, frozen=True, defer_build=True)


Schema = TypeVar("Schema", bound=Table)


def validate(schema: type[Schema], data: dict[str, Any], origin: str) -> Schema:
    try:
        return schema.model_validate(data)
    except ValidationError as failure:
        # A misspelt key also leaves its right spelling missing; the misspelling is the one to report.
        error = min(failure.errors(), key=lambda error: (error["type"] != "extra_forbidden", -len(error["loc"])))
        place = _keys_in_file(data, error["loc"])
        if error["type"] == "extra_forbidden":
            message = f"unknown key. {suggestion(place[-1], [key for key in _known_keys(schema) if key != place[-1]])}"
        elif error["type"] == "missing":
            place, message = [*place, str(error["loc"][-1])], "this key is missing. Add it."
        else:
            message = error["msg"].removeprefix("Value error, ").replace("Input should", "the value should") + "."
        raise FractutorError(f"{origin}: {'.'.join(place) + ': ' if place else ''}{message}") from failure


def _keys_in_file(data: Any, location: tuple[int | str, ...]) -> list[str]:
    """Pydantic's location without the names of types that it adds for a union."""
    keys: list[str] = []
    for key in location:
        if isinstance(data, dict) and key in data:
            keys.append(str(key))
            data = data[key]
        elif isinstance(data, list) and isinstance(key, int):
            keys[-1] += f"[{key + 1}]"
            data = data[key]
    return keys


def _known_keys(schema: type[Table]) -> list[str]:
    described = schema.model_json_schema()
    tables = [described, *described.get("$defs", {}).values()]
    return list(dict.fromkeys(key for table in tables for key in table.get("properties", {})))
