"""One file a suite, each with a function `tables() -> list[Table]`."""
