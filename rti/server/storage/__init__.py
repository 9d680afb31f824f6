"""What the server keeps on disk: the journal, saves, FOM modules and service reports."""
