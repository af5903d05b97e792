"""`python -m fractutor`, for machines where pip's scripts are not on the path."""

from .cli import main

if __name__ == "__main__":
    main()
