"""Every function of cglm that scenes know, in both its APIs, and random programs, against cglm."""

import random
import re
import subprocess
import unittest

from reference import CGLM, ReferenceTest, builtins, real, reals, rigid, unit

VARIANTS = [f"{kind}_{hand}_{depth}" for kind in ("persp", "ortho", "view") for hand in ("lh", "rh") for depth in ("no", "zo")]
INCLUDES = "#include <cglm/struct.h>\n" + "".join(
    f"#include <cglm/{api}clipspace/{name}.h>\n" for name in VARIANTS for api in ("", "struct/"))
PRELUDE = INCLUDES + """
#include <stdio.h>
int cube;
void name(const char *text) {}
void draw(int mesh, mat4 m) { for (int i = 0; i < 16; i++) printf("%.9g ", m[i / 4][i % 4]); puts(""); }
"""
SHOW = """
void show(float *numbers, int count) {
    mat4 out = GLM_MAT4_ZERO_INIT;
    for (int i = 0; i < count; i++) out[i / 4][i % 4] = numbers[i];
    draw(cube, out);
}
"""
TYPES = {"2": ("vec2", 2), "3": ("vec3", 3), "4": ("vec4", 4), "q": ("versor", 4), "m": ("mat3", 9), "M": ("mat4", 16)}
SPECIAL = {
    "make_rad": "float a = 30; glm_make_rad(&a); show(&a, 1);",
    "make_deg": "float a = 3; glm_make_deg(&a); show(&a, 1);",
    "mat4_mulN": "mat4 a = {M}, b = {M}, c; glm_mat4_mulN((mat4 *[]){&a, &b, &a}, 3, c); show(c[0], 16);",
    "perspective_resize": "mat4 a; glm_perspective(1, 2, 1, 9, a); glm_perspective_resize(0.7f, a); show(a[0], 16);",
}


def initialiser(rng, letter):
    if letter in "mM":
        return "{" + ", ".join("{" + column + "}" for column in rigid(rng, 3 if letter == "m" else 4)) + "}"
    return "{" + (unit(rng, 4) if letter == "q" else reals(rng, int(letter))) + "}"


def call(rng, name, parameters, returns=None):
    """With `returns`, the type that the struct API's function gives, the call is to that one."""
    code, shown, arguments = "", "", []
    for i, parameter in enumerate(parameters):
        letter = parameter[-1]
        if letter == "f":
            arguments.append(real(rng))
        elif letter == "i":
            arguments.append("GLM_EULER_ZXY" if "euler" in name else str(rng.randrange(3)))
        elif not returns:
            code += f"{TYPES[letter][0]} a{i} = {initialiser(rng, letter)}; "
            shown += f" show(a{i}{'[0]' if letter in 'mM' else ''}, {TYPES[letter][1]});"
            arguments.append(f"a{i}")
        elif parameter[0] != ">":
            code += f"{TYPES[letter][0]}s a{i} = {{{initialiser(rng, letter)}}}; "
            arguments.append(f"a{i}")
    called = f"glm{'s' if returns else ''}_{name}({', '.join(arguments)});"
    if all(len(parameter) == 1 for parameter in parameters):
        return f"{code}float r = {called} show(&r, 1);"
    if returns:
        count = dict(TYPES.values())[returns[:-1]]
        return f"{code}{returns} r = {called} show(r.raw{'[0]' if count > 4 else ''}, {count});"
    return code + called + shown


def program(rng):
    steps = ["glm_translate(a, (vec3){{{v}}});", "glm_rotate(a, glm_rad({f} * 90), (vec3){{{v}}});",
             "glm_scale(a, (vec3){{{v}}});", "glm_mat4_mul(a, b, a);", "glm_mat4_mul(a, b, b);", "glm_rotate_y(a, {f}, b);",
             "a[3][1] += 7 / 2 * {f};", "glm_vec3_scale(a[1], {f}, b[2]);", "glm_mat4_transpose(b);",
             "for (int i = 0; i < 3; i++) glm_translate_x(a, i * {f});", "glm_mat4_mulv(a, (vec4){{{v}, 1}}, b[3]);"]
    body = " ".join(rng.choice(steps).format(v=reals(rng, 3), f=real(rng)) for _ in range(8))
    return f"mat4 a = GLM_MAT4_IDENTITY_INIT, b = {initialiser(rng, 'M')}; {body} show(a[0], 16); show(b[0], 16);"


class AgainstCglm(ReferenceTest):
    def test_every_function_and_random_programs(self):
        rng = random.Random(4)
        headers = subprocess.run(["cc", "-E", "-"], input=INCLUDES, capture_output=True, text=True, check=True).stdout
        by_value = {name: kind for kind, name in re.findall(r"^(float|vec\ds|mat\ds|versors)\s+glms_(\w+)\(", headers, re.M)}
        rows = builtins(CGLM)
        self.assertGreater(len(rows), 300)
        self.assertGreater(len(by_value), 200)
        cases = []
        for name, parameters in rows * 2:
            if name in SPECIAL:
                cases.append((name, SPECIAL[name].replace("{M}", initialiser(rng, "M"))))
                continue
            cases.append((name, call(rng, name, parameters)))
            if name in by_value and name not in ("rotate_atm", "mat4_ins3"):  # these change in cglm 0.9.2
                cases.append((f"struct {name}", call(rng, name, parameters, by_value[name])))
        cases += [(f"program {i}", program(rng)) for i in range(100)]
        scene = SHOW + "int main() {\n" + "".join(f'{{ name("{name}"); {code} }}\n' for name, code in cases) + "}\n"
        self.assert_same_draws(scene, self.run_compiled("cc", "a.c", PRELUDE + scene))


if __name__ == "__main__":
    unittest.main()
