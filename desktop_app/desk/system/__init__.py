"""What the desk needs of the computer: its folders, files written whole, snapshots, progress and the fault log."""
