"""A scene gives the same result however it was saved, or a message that names the cause."""

import unittest

from support import ProgramTest

CLEAN = """// Größe, 90°
#define LEFT \\
    -1
name("cube")
glTranslatef(LEFT, 2 * 3, -1e-1)
glutSolidCube(1)
"""


class SavedFiles(ProgramTest):
    def check(self, data, line=6):
        expected = self.json("trace", "-", stdin=CLEAN)
        self.assert_close([row[3] for row in expected["objects"][0]["model"]], [-1, 6, -.1, 1])
        expected["objects"][0]["line"] = line
        self.assertEqual(self.json("trace", "-", stdin=data), expected)

    def test_encodings_and_line_ends(self):
        for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "latin-1"):
            for end in ("\n", "\r\n", "\r"):
                with self.subTest(encoding=encoding, end=end):
                    self.check(CLEAN.replace("\n", end).encode(encoding))

    def test_typography(self):
        for minus, encoding in (("\u2212", "utf-8"), ("\u2013", "cp1252")):
            typeset = CLEAN.replace("-", minus).replace('"cube"', "“cube”").replace(" ", "\u00a0").replace("*", "×")
            self.check(typeset.encode(encoding))

    def test_markdown(self):
        self.check(f"Here's my code:\n```cpp\n{CLEAN}```\nWhy isn't it working?\n", line=8)
        self.check(f"```\r\n{CLEAN}", line=7)
        self.check(f"{CLEAN}```\n")

    def test_columns_count_characters(self):
        self.assert_refused(["trace", "-"], ":2:9:", stdin="\r/* é */ @".encode("utf-16"))

    def test_what_cannot_be_read(self):
        for data, words in ((b"glEnd();\0", "not text"), (CLEAN.encode("utf-16")[:-1], "UTF-16"),
                            ("glScalef(–1, 1, 1)".encode("gbk"), "save it as UTF-8"), (b"\x1b[32mglEnd()", "colour code")):
            self.assert_refused(["trace", "-"], words, stdin=data)


if __name__ == "__main__":
    unittest.main()
