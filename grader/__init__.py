"""Reading typed answers and marking them."""

from .marking import check_number

__all__ = ["check_number"]
