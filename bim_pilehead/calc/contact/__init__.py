"""Contact analysis of a pile in its footing (Wada et al., §3). Needs scipy and scikit-fem.

Cylindrical axes: z points up from the cap's soffit, and θ = 0 is the front, toward which the shear
pushes the pile. Lengths are mm and forces N.
"""
