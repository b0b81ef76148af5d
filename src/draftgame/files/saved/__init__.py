"""What we write: drafts that are reopened, and answers."""
