"""The subcommands of `seisfilt`, one a module."""
