"""Object instances, their values, regions and bulk updates."""
