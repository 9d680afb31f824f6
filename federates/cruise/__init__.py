"""A car and its cruise control as two FMUs, with no code to join them."""
