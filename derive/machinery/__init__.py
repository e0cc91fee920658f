"""Integration, proof and printing: what every law and method goes through."""
