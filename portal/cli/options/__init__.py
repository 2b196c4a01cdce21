"""The commands' flags. Nothing here imports what a command needs to run."""
