"""What a result says, for the app, the command line and saved results alike."""
