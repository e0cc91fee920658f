"""The shapes of the generated files."""
