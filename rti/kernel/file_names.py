"""Names for the files that the kernel's host keeps for it."""

from rti.files import file_name


def service_report_file(federation: str) -> str:
    """Within the host's state folder."""
    return f"service-reports/{file_name(federation)}.jsonl"
