"""Small FMUs of our own, for the demo, the benchmark and the tests. They are compiled when wanted."""
