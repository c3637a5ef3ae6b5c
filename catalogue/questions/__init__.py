"""Questions about whole classes: searching, proving, and verifying a proof."""
