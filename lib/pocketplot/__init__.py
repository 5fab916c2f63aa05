"""Draws points, lines and curves on any canvas. Geometry is in integers throughout."""
