"""The shape of a job's work: it computes outside any transaction, and returns the step that stores."""

from collections.abc import Callable, Sequence

from processing.messages import Message

Progress = Callable[[float], None]
# Runs in the transaction that marks the job done, and returns notes for the user.
Store = Callable[[], Sequence[Message]]
