"""What every format shares: byte windows, findings, rules, coverage, limits and features."""
