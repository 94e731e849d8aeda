"""Holds the files in some folders against the programs that users give them to.

The SVG, PDF and EPS beside each PNG must look like it, and keep their title. pdftotext must find
in the PDF each word of the SVG's text. pdflatex must set the PDF and the PNG at their true size, with no warning. A translucent picture has no EPS.
"""
import re, subprocess, sys, tempfile
import xml.etree.ElementTree as xml
from pathlib import Path

import numpy as np
from PIL import Image, ImageFilter

DPI = 216
# Rendered larger and averaged down, since each program anti-aliases in its own way.
OVERSAMPLING = 8
# How much darker a pixel may be than anything near it in the other image. Ghostscript inks every
# pixel that a shape touches, which can add one of the 8 samples on each side of a line; and two
# edges in one pixel of the PNG blend up to a quarter darker than they do at the larger size.
ALLOWED = 80
TEX_POINTS_PER_POINT = 72.27 / 72
# What a search must find whole in some of the pictures.
PHRASES = {"styles": r"curve $\gamma$ and has its curvature"}
VIEWERS = {".svg": ["rsvg-convert"], ".pdf": ["pdftoppm", "pdftocairo"], ".eps": ["gs"]}


def run(*command, **options):
    """What the command prints. It must succeed without a complaint."""
    done = subprocess.run(command, capture_output=True, text=True, errors="replace", **options)
    if done.returncode or done.stderr:
        sys.exit(f"{' '.join(map(str, command))} failed:\n{done.stdout}{done.stderr}")
    return done.stdout


def render(source, viewer, scratch):
    dpi = str(DPI * OVERSAMPLING)
    out = scratch / ("render.ppm" if viewer in ["pdftoppm", "gs"] else "render.png")
    run(viewer, *{
        "rsvg-convert": ["-d", dpi, "-p", dpi, "-b", "white", "-o", out, source],
        "pdftoppm": ["-r", dpi, "-singlefile", source, out.with_suffix("")],
        "pdftocairo": ["-png", "-r", dpi, "-singlefile", source, out.with_suffix("")],
        "gs": ["-q", "-dSAFER", "-dEPSCrop", "-sDEVICE=ppmraw", f"-r{dpi}", "-o", out, source],
    }[viewer])
    return Image.open(out).convert("RGB").reduce(OVERSAMPLING)


def stray_ink(one, other):
    darkest_nearby = np.asarray(other.filter(ImageFilter.MinFilter(3)), int)
    return (darkest_nearby - np.asarray(one, int)).max()


def difference(ours, theirs):
    if max(abs(a - b) for a, b in zip(ours.size, theirs.size)) > 1:
        return 255
    common = (0, 0, *map(min, ours.size, theirs.size))
    ours, theirs = ours.crop(common), theirs.crop(common)
    return max(stray_ink(ours, theirs), stray_ink(theirs, ours))


def title(source, scratch):
    """That of a PDF, or of the PDF that Ghostscript makes of an EPS."""
    if source.suffix == ".eps":
        run("gs", "-q", "-dSAFER", "-sDEVICE=pdfwrite", "-o", scratch / "converted.pdf", source)
        source = scratch / "converted.pdf"
    found = re.search(r"^Title: +(.*)", run("pdfinfo", "-enc", "UTF-8", source), re.MULTILINE)
    return found and found[1]


def size_in_latex(source, scratch):
    """In points, or None if pdflatex warns."""
    (scratch / "paper.tex").write_text(r"""
        \documentclass{article} \usepackage{graphicx} \begin{document}
        \setbox0=\hbox{\includegraphics{%s}} \typeout{size \the\wd0, \the\ht0} \box0
        \end{document}""" % source.resolve())
    log = run("pdflatex", "-interaction=nonstopmode", "paper.tex", cwd=scratch)
    sides = re.search(r"size ([\d.]+)pt, ([\d.]+)pt", log).groups()
    return None if "warning" in log.lower() else np.array(sides, float) / TEX_POINTS_PER_POINT


def faults(png, scratch):
    svg, pdf, eps = map(png.with_suffix, [".svg", ".pdf", ".eps"])
    printed = [pdf] if "translucent" in png.stem else [pdf, eps]
    root = xml.parse(svg).getroot()
    for source in [svg, *printed]:
        for viewer in VIEWERS[source.suffix]:
            found = difference(Image.open(png).convert("RGB"), render(source, viewer, scratch))
            print(f"{source.name} in {viewer}: {found} of {ALLOWED} allowed")
            if found > ALLOWED:
                yield f"{source} does not look like {png.name} in {viewer}"
    for source in printed:
        if (found := title(source, scratch)) != root.findtext("{*}title"):
            yield f"{source} has the title {found!r}"
    findable = run("pdftotext", "-raw", "-enc", "UTF-8", pdf, "-")
    for word in {word for line in root.iterfind("{*}text") for word in line.text.split()}:
        if word not in findable:
            yield f"pdftotext does not find {word!r} in {pdf}"
    if (phrase := PHRASES.get(png.stem, "")) not in findable:
        yield f"pdftotext does not find {phrase!r} in {pdf}"
    size = np.array(root.get("viewBox").split()[2:], float)
    # A PNG's size is rounded up to whole pixels.
    for source, slack in [(pdf, 0.01), (png, 0.01 + 72 / DPI)]:
        found = size_in_latex(source, scratch)
        if found is None or abs(found - size).max() > slack:
            yield f"pdflatex warns of {source}" if found is None else f"pdflatex sets {source} at {found}, not {size}"


problems = []
with tempfile.TemporaryDirectory() as scratch:
    for folder in map(Path, sys.argv[1:]):
        pictures = sorted(folder.glob("*.png"))
        problems += [] if pictures else [f"{folder} has no pictures"]
        problems += [fault for png in pictures for fault in faults(png, Path(scratch))]
sys.exit("\n".join(problems) or None)
