"""What draws on every topic: the overview, reminders and approvals."""
