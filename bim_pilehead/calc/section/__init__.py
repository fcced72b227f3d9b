"""A reinforced concrete section of any outline under N and M, solved for arrays of load cases.

N acts at the origin, which is the pile's axis, and moments are taken about it. Compression is positive.
A direction is the angle in plan, in radians, of the line from the origin to the compressed side.
"""
