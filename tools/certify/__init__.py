"""Right digits on NIST's certified data, and the share of random curves that are found."""
