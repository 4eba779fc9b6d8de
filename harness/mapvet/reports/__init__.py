"""Showing results: text, JSON, JUnit and HTML, and the schemas of the JSON."""
