"""Tests of the page in headless Chromium. A plain `pytest` leaves them out."""
