"""Writes tests/answers/data/probe.ttf, a font whose answers are known. It needs fontTools.

Its "a" is a bar 500 units high, whose width and advance are the value on the axis "wght", from 100
to 900. Its U+1F600 is drawn only in colour, and its U+263A only as SVG. It has no marks.
"""
from pathlib import Path

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import newTable
from fontTools.ttLib.tables.S_V_G_ import SVGDocument
from fontTools.ttLib.tables.TupleVariation import TupleVariation

pen = TTGlyphPen(None)
pen.moveTo((0, 0))
for corner in [(0, 500), (100, 500), (100, 0)]:
    pen.lineTo(corner)
pen.closePath()
blank = TTGlyphPen(None).glyph()
glyphs = {".notdef": blank, "a": pen.glyph(), "layers": blank, "picture": blank}

font = FontBuilder(1000)
font.setupGlyphOrder(list(glyphs))
font.setupCharacterMap({ord("a"): "a", 0x1F600: "layers", 0x263A: "picture"})
font.setupGlyf(glyphs)
font.setupHorizontalMetrics({name: (100, 0) for name in glyphs})
font.setupHorizontalHeader(ascent=800, descent=-200)
font.setupNameTable({"familyName": "Probe", "styleName": "Regular"})
font.setupPost()
font.setupFvar([("wght", 100, 100, 900, "Weight")], [])
still, wider = (0, 0), (800, 0)
# The four corners, then the origin, the advance, the top and the bottom.
deltas = [still, still, wider, wider, still, wider, still, still]
font.setupGvar({"a": [TupleVariation({"wght": (0, 1, 1)}, deltas)]})
font.setupCOLR({"layers": [("a", 0)]})
font.setupCPAL([[(1, 0, 0, 1)]])
font.font["SVG "] = newTable("SVG ")
font.font["SVG "].docList = [SVGDocument('<svg><path id="glyph3" d="M0 0H9V9Z"/></svg>', 3, 3)]
font.save(Path(__file__).parent / "../answers/data/probe.ttf")
