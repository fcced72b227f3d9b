"""Formulas and solvers, in N and mm: numbers and arrays in, frozen values out."""
