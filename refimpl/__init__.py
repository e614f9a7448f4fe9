"""Certified algorithms for circular and linear arrangement problems."""
