"""What follows a difference: decisions, objections, deadlines and sign-off."""
