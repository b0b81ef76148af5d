"""Spreadsheets. Calamine reads the values; what it leaves out is found in each format here."""
