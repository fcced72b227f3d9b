"""A CalculiX input deck for half a joint in three dimensions: twenty-node bricks with penalty contact.

It shares only the joint's sizes with the analysis that it checks. The pile ends where the shear acts,
in a face that stays plane.
"""

from itertools import pairwise, product

import numpy as np

SWAY, RISE, TURN = 1, 2, 3  # nodes whose first freedom carries the end face's motion

# Node order of C3D20 and C3D15, in half-element steps of (r, θ, z). A wedge has its edge on the axis.
BRICK = "000 200 220 020 002 202 222 022 100 210 120 010 102 212 122 012 001 201 221 021"
WEDGE = "000 200 220 002 202 222 100 210 120 102 212 122 001 201 221"
# The faces toward (the inside, the outside, the bottom, the top).
BRICK_FACES, WEDGE_FACES = ("S6", "S4", "S1", "S2"), (None, "S4", "S1", "S2")


def spaced(start, end, first, last):
    """Points from `start` to `end`, whose steps grow by about 1.7 from `first` and `last` at the ends."""
    low, high = [first], [last]
    while sum(low) + sum(high) < end - start:
        smaller = low if low[-1] < high[-1] else high
        smaller.append(1.7 * smaller[-1])
    steps = np.array(low + high[::-1]) if end - start > min(first, last) else np.ones(1)
    return [*(start + (end - start) * np.cumsum(steps)[:-1] / steps.sum()), end]


def grid(joint, height, size):
    a, top = joint.radius, joint.embedment
    radii = [0.0]
    for start, end in pairwise(sorted({0.0, a, *(ring.inner for ring in joint.rings)})):
        radii += spaced(start, end, size + (a - start) / 2, size + (a - end) / 2)
    radii += spaced(a, joint.cap_radius, size, a / 2)
    levels = [-height, *spaced(-height, 0.0, a, size), *spaced(0.0, top, size, size)]
    return radii, levels + spaced(top, joint.cap_height, size, a)


def halved(points):
    return np.interp(np.arange(2 * len(points) - 1) / 2, np.arange(len(points)), points)


class Deck:
    def __init__(self, joint, height, size, sectors):
        self.joint, self.height = joint, height
        radii, levels = grid(joint, height, size)
        self.r, self.z = halved(radii), halved(levels)
        self.angles = np.linspace(0, np.pi, 2 * sectors + 1)
        self.nodes, self.elements, self.surfaces = {}, [], {}
        for i, j, k in product(range(len(radii) - 1), range(sectors), range(len(levels) - 1)):
            self.add_element(2 * i, 2 * j, 2 * k)

    def material(self, r, z):
        if z > self.joint.embedment or (z > 0 and r > self.joint.radius):
            return "cap", self.joint.cap
        return "pile", next((ring.material for ring in self.joint.rings if ring.inner < r < ring.outer), None)

    def add_element(self, i, j, k):
        joint, r, z = self.joint, self.r[i + 1], self.z[k + 1]
        body, material = self.material(r, z)
        if material is None:
            return
        steps = [[int(digit) for digit in word] for word in (BRICK if i else WEDGE).split()]
        keys = [(body, i + di, j + dj if i + di else 0, k + dk) for di, dj, dk in steps]
        self.elements.append((material, [self.nodes.setdefault(key, len(self.nodes) + 4) for key in keys]))
        inside, outside, bottom, top = BRICK_FACES if i else WEDGE_FACES
        pile = body == "pile"
        if 0 < z < joint.embedment and self.r[i + 2 * pile] == joint.radius:
            self.add_face(f"{body}side", outside if pile else inside)
        if joint.rings[0].inner < r < joint.radius and self.z[k + 2 * pile] == joint.embedment:
            self.add_face(f"{body}top", top if pile else bottom)

    def add_face(self, surface, face):
        self.surfaces.setdefault(surface, []).append(f"{len(self.elements)}, {face}")

    def position(self, key):
        _, i, j, k = key
        return self.r[i] * np.cos(self.angles[j]), self.r[i] * np.sin(self.angles[j]), self.z[k]

    def mesh(self):
        yield "*NODE, NSET=END"
        yield from (f"{node}, 0, 0, {-self.height}" for node in (SWAY, RISE, TURN))
        yield "*NODE"
        for key, node in self.nodes.items():
            yield f"{node}, " + ", ".join(f"{x:.9f}" for x in self.position(key))
        materials = list(dict.fromkeys(material for material, _ in self.elements))
        for number, (material, nodes) in enumerate(self.elements, 1):
            yield f"*ELEMENT, TYPE=C3D{len(nodes)}, ELSET=M{materials.index(material)}"
            yield f"{number}, " + ", ".join(map(str, nodes[:10])) + ",\n" + ", ".join(map(str, nodes[10:]))
        for number, material in enumerate(materials):
            yield f"*MATERIAL, NAME=M{number}\n*ELASTIC\n{material.modulus:.3f}, {material.poisson}"
            yield f"*SOLID SECTION, ELSET=M{number}, MATERIAL=M{number}"

    def supports(self):
        for key, node in self.nodes.items():
            _, _, j, k = key
            if k == len(self.z) - 1:
                yield f"*BOUNDARY\n{node}, 1, 3"
            elif j in (0, len(self.angles) - 1):
                yield f"*BOUNDARY\n{node}, 2, 2"
            if k == 0:
                lever = -self.position(key)[0]
                yield f"*EQUATION\n2\n{node}, 1, 1, {SWAY}, 1, -1"
                yield f"*EQUATION\n3\n{node}, 3, 1, {RISE}, 1, -1, {TURN}, 1, {lever:.9f}"

    def contact(self):
        for name, faces in self.surfaces.items():
            yield f"*SURFACE, NAME={name}"
            yield from faces
        # As stiff as a layer of the cap's concrete D/1000 thick.
        penalty = 500 * self.joint.cap.modulus / self.joint.radius
        yield "*SURFACE INTERACTION, NAME=SMOOTH"
        yield f"*SURFACE BEHAVIOR, PRESSURE-OVERCLOSURE=LINEAR\n{penalty:.1f}"
        for face in ("side", "top"):
            yield f"*CONTACT PAIR, INTERACTION=SMOOTH, TYPE=SURFACE TO SURFACE\npile{face}, cap{face}"
            yield f"*CLEARANCE, SLAVE=pile{face}, MASTER=cap{face}, VALUE=-1e-7"

    def text(self, axial, shear):
        step = [
            "*STEP\n*STATIC\n1, 1",
            f"*CLOAD\n{SWAY}, 1, {shear / 2}\n{RISE}, 1, {axial / 2}",
            "*NODE PRINT, NSET=END\nU\n*END STEP\n",
        ]
        return "\n".join([*self.mesh(), *self.supports(), *self.contact(), *step])
