"""Each module here lists some algorithms in `ENTRIES`. The registry finds them."""
