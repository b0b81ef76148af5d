"""The page that makes fair teams. It holds the squad, and sends it whole with each change."""
