"""What a joined federate knows, and how calls and callbacks change it."""
