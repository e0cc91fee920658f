"""Numbers and arrays from users: checking them, and running over them in chunks or lazily."""
