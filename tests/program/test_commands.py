"""The command line, with the demo."""

import shutil
import subprocess
import unittest

from support import BUILD, MVPLAB, Picture, ProgramTest, classic_environment, environment


class Render(ProgramTest):
    def test_pictures_match_the_fixed_function_pipeline(self):
        cases = {  # width height fovy x y z degrees scale order, worked out from the keys' table
            "": "800 600 0 0 0 -1500 0 100 TRS",
            "2": "800 600 45 0 0 -1500 0 100 TRS",
            "2 L:130 I:170 Left:45": "800 600 45 130 170 -1500 45 100 TRS",
            "J:20 K:7 0:100 Right:150 Plus:60": "640 700 0 -20 -7 -1600 -150 160 TRS",
            "2 Minus:250 X:30 P:200": "1001 333 75 0 0 -1300 0 -150 TRS",
            "2 Z:10 M:2 Left:12": "800 600 35 0 0 -1500 12 100 RTS",
            "2 P:480 L:200 I:200 Left:80": "800 600 45 200 200 -1020 80 100 TRS",
            "2 M L:9 X:9 R 2 1": "800 600 0 0 0 -1500 0 100 TRS",
        }
        for keys, pose in cases.items():
            with self.subTest(keys):
                expected = Picture.from_ppm(subprocess.check_output(
                    [BUILD / "tests/fixed_function_demo", *pose.split()], env=classic_environment()))
                actual = self.render("--keys", keys, "--size", f"{expected.width}x{expected.height}")
                self.assertGreater(expected.covered(), 3000)
                self.assertLessEqual(actual.differences(expected, 2), 8)

    def test_a_moved_binary_needs_no_files(self):
        moved = shutil.copy(MVPLAB, self.folder)
        subprocess.run([moved, "render", "-o", "moved.png"], cwd=self.folder, env=environment(), check=True)
        self.assertEqual(Picture.from_png(self.folder / "moved.png").rgb, self.render().rgb)


class Trace(ProgramTest):
    def test_json(self):
        trace = self.json("trace", "--keys", "2")
        self.assertEqual((trace["version"], trace["assumed"]), (1, []))
        self.assertEqual([o["visibility"] for o in trace["objects"]], ["inside", "inside", "partly"])
        last = trace["objects"][2]
        self.assertEqual((last["name"], last["viewport"]), ("triangle 3", [0, 0, 800, 600]))
        self.assertEqual(last["model"], [[100, 0, 0, -200], [0, 100, 0, -200], [0, 0, 100, -500], [0, 0, 0, 1]])
        self.assert_close(last["vertices"][1]["window"], [182.721, -62.132, 0.9981], 1e-5)
        self.assertEqual(last["vertices"][1]["outside"], ["bottom"])

    def test_a_point_at_the_eye_has_no_ndc(self):
        [only] = self.json("--object=1", "trace", "--keys", "2", "--point", "1,1,10")["objects"]
        [vertex] = only["vertices"]
        self.assertEqual((vertex["eye"], vertex["ndc"]), ([0, 0, 0, 1], [None] * 3))

    def test_text_and_latex(self):
        self.assertRegex(self.run_program("trace").stdout, r"window +400 +350 +0\.150085")
        latex = self.run_program("trace", "--latex", "--object", 0).stdout
        self.assertIn(r"M = \begin{bmatrix} 100 & 0 & 0 & 0 \\ 0 & 100 & 0 & 0 \\ 0 & 0 & 100 & -1500", latex)
        self.assertEqual(latex.count(r"\begin{"), latex.count(r"\end{"))


class Faults(ProgramTest):
    def test_help_and_version(self):
        self.assertIn("--keys", self.run_program("trace", "--help").stdout)
        self.assertRegex(self.run_program("--version").stdout, r"^mvplab \d+\.\d+\.\d+\n$")

    def test_bad_usage(self):
        for size in ("0x600", "800", "-1x5", "8x6x", "99999999999999999999x1", "800x", ""):
            self.assert_refused(["trace", "--size", size], "--size", "800x600")
        for point in ("1,2", "1,2,3,4,5", "1,nan,3", "1,2,1e99", "1,,3", "1,2,3,"):
            self.assert_refused(["trace", "--point", point], "--point")
        for keys in ("L:", "L:-1", "L:1.5", "L:99999999999999999999", ":3"):
            self.assert_refused(["trace", "--keys", keys], "--keys")
        self.assert_refused(["trace", "--keys", "Lefft"], "did you mean Left?")
        self.assert_refused(["trace", "--jsno"], "did you mean --json?")
        self.assert_refused(["trace", "--object", 3], "has 3")
        self.assert_refused(["trace", "--size"], "needs a value")
        self.assert_refused(["trace", "--json", "--latex"], "choose one")
        self.assert_refused(["render"], "-o FILE.png")
        self.assert_refused(["render", "-o", "a.png", "--json"], "does not apply")
        self.assertNotIn("\x1b", self.run_program("--\x1b[2J", status=2).stderr)

    def test_the_machine_fails(self):
        self.assert_refused([], "no display", "mvplab render", status=3)
        old = environment(MESA_GL_VERSION_OVERRIDE="3.3")
        self.assert_refused(["render", "-o", "a.png"], "OpenGL 4.1", "driver", status=3, env=old)
        old = environment(MESA_GLSL_VERSION_OVERRIDE="330")
        self.assert_refused(["render", "-o", "a.png"], "shaders/plain.vert", status=3, env=old)
        self.assert_refused(["render", "-o", "missing/a.png"], "missing/a.png", status=3)
        self.assert_refused(["render", "-o", "/dev/full"], "No space", status=3)
        self.assertEqual(list(self.folder.iterdir()), [])
        with open("/dev/full", "w") as full:
            self.assertEqual(subprocess.run([MVPLAB, "trace"], stdout=full, stderr=subprocess.PIPE).returncode, 3)


if __name__ == "__main__":
    unittest.main()
