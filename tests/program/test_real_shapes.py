"""The built-in shapes against the vertices that GLU and freeglut really send to OpenGL."""

import itertools
import math
import random
import subprocess
import unittest

from desktop import Desktop
from support import BUILD, classic_environment

GLUT_STYLES = ("solid", "wire")
GLU_STYLES = ("solid", "wire", "silhouette", "points")


def run_tool(name, requests, environment):
    output = subprocess.run([BUILD / "tests" / name], input="".join(r + "\n" for r in requests),
                            env=environment, stdout=subprocess.PIPE, text=True, check=True, timeout=600)
    return output.stdout.split("end\n")[:-1]


def primitives(text, snap):
    """Maps positions to normals. Winding and a line's direction count; order and repeats do not,
    nor do lines and triangles with two corners in one place."""
    found = {}
    for line in text.splitlines():
        numbers = list(map(float, line.split()))
        corners = [(snap(tuple(numbers[i:i + 3])), numbers[i + 3:i + 6]) for i in range(0, len(numbers), 6)]
        if len(corners) == 3:
            first = corners.index(min(corners))
            corners = corners[first:] + corners[:first]
        positions, normals = zip(*corners)
        if len(set(positions)) == len(positions):
            found[positions] = normals
    return found


def requests(kind, styles, divisions, sizes, sides=(0,)):
    return [" ".join(map(str, (kind, style, *division, inward, *size)))
            for style, division, inward, size in itertools.product(styles, divisions, sides, sizes)]


def random_sizes(count):
    generator = random.Random(count)
    return [[generator.uniform(0.1, 5) for _ in range(count)] for _ in range(3)]


def close_apex(position):
    """freeglut's rounding leaves a cone's last ring a little way off the axis."""
    x, y, z = position
    return (0, 0, z) if math.hypot(x, y) < 5e-6 else position


def close_top(position):
    """freeglut's rounding can put a cylinder's lid one float above or below its side."""
    x, y, z = position
    return x, y, round(z, 4)


class RealShapes(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.desktop = Desktop("320x320")
        cls.addClassCleanup(cls.desktop.close)

    def compare(self, wanted, snap=lambda position: position, real_normal=lambda normal: normal,
                normal_tolerance=1e-4):
        """Positions must agree to the bit, after `snap`."""
        environment = {**classic_environment(), "DISPLAY": self.desktop.environment["DISPLAY"]}
        real = run_tool("real_shapes", wanted, {**environment, "ASAN_OPTIONS": "detect_leaks=0"})
        ours = run_tool("our_shapes", wanted, environment)
        self.assertEqual((len(real), len(ours)), (len(wanted), len(wanted)))
        self.assertTrue(any(real), "the libraries' GL calls were not caught")
        for request, real_text, our_text in zip(wanted, real, ours):
            with self.subTest(request):
                expected, actual = primitives(real_text, snap), primitives(our_text, snap)
                self.assertEqual(sorted(expected.keys() - actual.keys())[:2], [], "missing")
                self.assertEqual(sorted(actual.keys() - expected.keys())[:2], [], "extra")
                if " solid " in request:
                    errors = [math.dist(real_normal(a), b) for key in expected
                              for a, b in zip(expected[key], actual[key])]
                    self.assertEqual([e for e in errors if not e < normal_tolerance][:2], [], "normals")

    def test_polyhedra(self):
        self.compare(requests("cube", GLUT_STYLES, [(0, 0)], [[1], [-2], [0], *random_sizes(1)]))
        for kind in ("tetrahedron", "octahedron", "dodecahedron"):
            self.compare(requests(kind, GLUT_STYLES, [(0, 0)], [[]]))
        # Two of freeglut's normals are 2.4 degrees askew of their faces.
        self.compare(requests("icosahedron", GLUT_STYLES, [(0, 0)], [[]]), normal_tolerance=0.05)

    def test_glut_round_shapes(self):
        divisions = [(0, 4), (4, 0), (1, 1), (1, 3), (2, 2), (3, 1), (3, 2), (7, 5), (20, 16), (250, 3)]
        pairs = [[1, 2], [2, 1], [-1, 2], [1, -2], [0, 1], [1, 0], *random_sizes(2)]
        self.compare(requests("sphere", GLUT_STYLES, divisions, [[1], [-1], [0], *random_sizes(1)]))
        self.compare(requests("cylinder", GLUT_STYLES, divisions, pairs), snap=close_top)
        self.compare(requests("cone", GLUT_STYLES, divisions, pairs), snap=close_apex)
        self.compare(requests("torus", GLUT_STYLES, divisions, pairs))

    def test_teapot(self):
        self.compare(requests("teapot", GLUT_STYLES, [(0, 0)], [[1], [0.5], [-1], *random_sizes(1)]))

    GLU_DIVISIONS = [(-1, 4), (1, 4), (4, 0), (2, 1), (3, 2), (7, 5), (16, 12), (250, 2), (3, 250)]

    def test_glu_sphere(self):
        sizes = [[1], [-1], [0], *random_sizes(1)]
        self.compare(requests("glu-sphere", GLU_STYLES, self.GLU_DIVISIONS, sizes, (0, 1)))

    def test_glu_cylinder(self):
        sizes = [[1, 1, 2], [1, 0, 2], [0, 1, 2], [2, 1, 0], [1, 1, 0], [0, 0, 1], [-1, 1, 1],
                 [1, -1, 1], [1, 1, -1], *random_sizes(3)]
        self.compare(requests("tube", GLU_STYLES, self.GLU_DIVISIONS, sizes))
        # GLU_INSIDE forgets to negate z, which leaves a cone's normals askew of its surface.
        self.compare(requests("tube", GLU_STYLES, self.GLU_DIVISIONS, sizes, (1,)),
                     real_normal=lambda normal: (normal[0], normal[1], -normal[2]))

    def test_glu_disk(self):
        sizes = [[0, 1, 0, 360], [0.3, 1.7, 0, 360], [0, 2, 30, 100], [0.4, 1.1, 12.5, -250.3],
                 [1, 2, 45, 500], [1, 2, 45, -500], [1, 2, 10, -360], [1, 2, 10, 0], [1, 1, 0, 90],
                 [2, 1, 0, 360], [-1, 1, 0, 360], [0, 0, 0, 360]]
        self.compare(requests("disk", GLU_STYLES, self.GLU_DIVISIONS, sizes, (0, 1)))


if __name__ == "__main__":
    unittest.main()
