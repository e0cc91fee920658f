"""What all laws share: a diagram's properties, a polygon's forces, and the codes' limits."""
