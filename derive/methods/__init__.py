"""The design methods of the papers: one module for each, declaring its formulas."""
