"""The sentences and tables for every answer."""
