"""Fails unless the SVG, PDF and EPS beside each PNG in a folder, rendered by other programs, match it."""
import subprocess, sys, tempfile
from pathlib import Path

import numpy as np
from PIL import Image, ImageFilter

DPI = 216
# Rendered larger and averaged down, since each program anti-aliases in its own way.
OVERSAMPLING = 8
# How much darker a pixel may be than anything near it in the other image.
ALLOWED = 120

def render(source, out):
    dpi = str(DPI * OVERSAMPLING)
    subprocess.run({
        ".svg": ["rsvg-convert", "-d", dpi, "-p", dpi, "-b", "white", "-o", out, source],
        ".pdf": ["pdftoppm", "-r", dpi, "-png", "-singlefile", source, out.with_suffix("")],
        ".eps": ["gs", "-q", "-dSAFER", "-dEPSCrop", "-sDEVICE=png16m", f"-r{dpi}", "-o", out, source],
    }[source.suffix], check=True)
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

pictures = sorted(Path(sys.argv[1]).glob("*.png"))
worst = 0 if pictures else 255
with tempfile.TemporaryDirectory() as folder:
    for png in pictures:
        for source in map(png.with_suffix, [".svg", ".pdf", ".eps"]):
            found = difference(Image.open(png).convert("RGB"), render(source, Path(folder, "render.png")))
            print(f"{source.name}: {found} of {ALLOWED} allowed")
            worst = max(worst, found)
sys.exit(int(worst > ALLOWED))
