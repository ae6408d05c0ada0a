"""Scripts behind the Makefile. Run them from the top of the checkout, as `python -m tools.NAME`."""
