"""Atkin–Morain elliptic-curve primality proving.

Notation: a *link* leads from a probable prime n to a smaller one, q. It names a discriminant D < 0
with 4n = t² + |D|v², so that some curve modulo n has n + 1 − t = s·q points. `search` finds a chain
of links down to 2⁶⁴; `curves` then turns each link into a step of the certificate.

Costs are counted in *powers*: the time of one modular power of the size of n.
"""
