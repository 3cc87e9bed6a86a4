"""What every layer shares: input checks, number text, progress, and the names in stored files."""
