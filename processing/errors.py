"""The one kind of error that is the input's fault and is shown to the user as it stands."""

from processing.messages import Message


class InputError(Exception):
    """A file or value cannot be used. The message names the cause and, where there is one, the way out."""

    def __init__(self, template: str, /, **values: str | float | Message) -> None:
        self.message = Message(template, values)
        super().__init__(str(self.message))
