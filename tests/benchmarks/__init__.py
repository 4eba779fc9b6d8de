"""Speed and memory as ratios to the reference readers. See docs/performance.md."""
