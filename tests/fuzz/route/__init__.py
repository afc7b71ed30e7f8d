"""The parts of the route fuzzer, which routes.py runs."""
