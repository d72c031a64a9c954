"""The shock explorer: one economy, with and without one piece of news."""
