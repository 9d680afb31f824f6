"""Records a federation, replays its federates, and exports what they sent."""

from rti.recording.file import RecordingError, mend
from rti.recording.recorder import Recorder
from rti.recording.replayer import replay
from rti.recording.tables import export

__all__ = ["Recorder", "RecordingError", "export", "mend", "replay"]
