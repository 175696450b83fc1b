"""Each module here lists the subjects of one family of algorithms in `SUBJECTS`. The registry finds them."""
