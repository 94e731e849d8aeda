"""Prints src/text/formula/tex_fonts.rs from TeX's font metric files. Needs fontTools and NumPy."""

import subprocess
from collections import defaultdict

import numpy
from fontTools.tfmLib import TFM

LETTERS = {code: chr(code) for code in [*range(65, 91), *range(97, 123)]}
CAPITALS = dict(enumerate("ΓΔΘΛΞΠΣΥΦΨΩ"))
TEXT = {**LETTERS, **{ord(mark): mark for mark in "!?,.-"}, 39: "’"}
MATH = {**LETTERS, **CAPITALS, **dict(enumerate("αβγδϵζηθικλμνξπρστυϕχψωεϑϖϱςφ", 11)), 58: ".", 59: ",", 61: "/"}
LIGATURES = {"f": 11, "i": 12, "l": 13}
SKEW_CHARACTER = 127

# The files that LaTeX loads at 10, 7 and 5 pt, and the characters that may be kerned.
FONTS = {
    "ROMAN": ("cmr10 cmr7 cmr5", TEXT),
    "BOLD": ("cmbx10 cmbx7 cmbx5", TEXT),
    "ITALIC": ("cmti10 cmti7 cmti7", TEXT),
    "BOLD_ITALIC": ("cmbxti10 cmbxti10 cmbxti10", TEXT),
    "SMALL_CAPITALS": ("cmcsc10 cmcsc10 cmcsc10", TEXT),
    "SANS": ("cmss10 cmss8 cmss8", TEXT),
    "TYPEWRITER": ("cmtt10 cmtt8 cmtt8", {}),
    "MATH_ITALIC": ("cmmi10 cmmi7 cmmi5", MATH),
    "MATH_BOLD_ITALIC": ("cmmib10 cmmib7 cmmib5", {**MATH, SKEW_CHARACTER: "⁀"}),
    "SYMBOLS": ("cmsy10 cmsy7 cmsy5", {}),
    "BOLD_SYMBOLS": ("cmbsy10 cmbsy7 cmbsy5", {}),
    "EXTENSION": ("cmex10 cmex7 cmex7", {}),
    "AMS": ("msam10 msam7 msam5", {}),
    "BLACKBOARD": ("msbm10 msbm7 msbm5", {}),
    "FRAKTUR": ("eufm10 eufm7 eufm5", {}),
    "SCRIPT": ("rsfs10 rsfs7 rsfs5", {}),
}


def load(name):
    return TFM(subprocess.check_output(["kpsewhich", name + ".tfm"], text=True).strip())


def width(font, code):
    return font.chars[code]["width"]


def widening(large, small, codes):
    """The straight line that best gives the widths of `small` from those of `large`."""
    old, new = ([width(font, code) for code in codes] for font in (large, small))
    factor, room = numpy.polyfit(old, new, 1) if len(set(old)) > 1 else (1, new[0] - old[0])
    return f"Widening {{ factor: {factor:.3f}, room: {round(room, 3) + 0:.3f} }}"


def kerns(font, names):
    """Characters with the same followers share a line. A ligature counts as the kern of its width."""
    followers = defaultdict(str)
    for left in names:
        pairs = dict(font.kerning.get(left, {}))
        for right in font.ligatures.get(left, {}) if names[left] == "f" else []:
            pairs[right] = width(font, LIGATURES[chr(right)]) - width(font, left) - width(font, right)
        for right, amount in sorted(pairs.items()):
            if right in names and round(1000 * amount):
                followers[round(1000 * amount), left] += names[right]
    classes = defaultdict(str)
    for (amount, left), rights in sorted(followers.items()):
        classes[amount, rights] += names[left]
    return ",".join(f'kern("{lefts}", "{rights}", {amount})' for (amount, rights), lefts in classes.items())


print("//! What KaTeX's tables lack of the measures of TeX's fonts. `tests/peers/tex_fonts.py` writes it.\n")
print("use super::tex_font::{TexFont, Widening, kern};")
for name, (files, names) in FONTS.items():
    ten, seven, five = map(load, files.split())
    is_text = names is TEXT or name == "TYPEWRITER"
    codes = range(65, 91) if name in ("BLACKBOARD", "SCRIPT") else LETTERS
    space, extra = (ten.fontdimens[key] if is_text else 0 for key in ("SPACE", "EXTRASPACE"))
    print(f"\npub(super) static {name}: TexFont = TexFont {{ space: {space:.4f}, sentence_space: {extra:.4f},")
    print(f"at_seven: {widening(ten, seven, codes)}, at_five: {widening(ten, five, codes)},")
    print(f"kerns: &[{kerns(ten, names)}] }};")
