"""Loading and saving, for every kind and format, and the native `.backjump` format."""
