"""Prints tests/answers/data/formulas.txt: what pdflatex makes of each formula at 10 pt.

Each line has the width, height and depth of the box, the area and the centroid of the ink, and then
the formula. Needs pdftoppm, NumPy, Pillow, and LaTeX with amsmath, mathtools and the rsfs fonts.
"""

import re
import subprocess
import tempfile
from pathlib import Path

import numpy
from PIL import Image

# Each stands alone, and then has each of the others, and each of BASES, in place of its #.
CONSTRUCTS = r"""
\mathbf{#} \mathrm{#} \mathit{#} \mathsf{#} \boldsymbol{#} \hat{#} \vec{#} \widetilde{#} \overline{#}
\underline{#} \overrightarrow{#} \underbrace{#}_n \sqrt{#} \sqrt[3]{#} \frac{#}{y} \dfrac{1}{#} \binom{#}{k}
{#}^2 {#}_i^n e^{#} a_{#} \left(#\right) \left|#\middle\|y\right\} \overset{#}{=} \operatorname{tr}#
\displaystyle\sum_{#}^n \boxed{#} \text{if~$#$} \begin{pmatrix}#&0\\1&y\end{pmatrix}
""".split()
BASES = ["k", "V+2", r"\Omega"]

# These have only each of BASES, at full size and in a script.
OTHER_CONSTRUCTS = r"""
\acute{#} \grave{#} \ddot{#} \dddot{#} \ddddot{#} \tilde{#} \bar{#} \breve{#} \check{#} \dot{#} \mathring{#}
\widehat{#} \widehat{abc#} \widetilde{abcd#} \overleftarrow{#} \overleftrightarrow{#} \underleftarrow{#}
\underrightarrow{#} \underleftrightarrow{#} \overbrace{#}^n \overbracket{#}^n \underbracket{#}_n
\mathtt{#} \mathnormal{#} \bm{#}_1 \hat{\bm{#}} \pmb{#} {\bf#} {\it#} {\rm#} \tfrac{#}2 \cfrac{#}2 \dbinom{#}2
\tbinom{#}2 {#\over2} {#\atop2} {#\choose2} {#\brace2} {#\brack2} {#\above1pt2} \genfrac(]{2pt}{1}{#}2
\stackrel{#}{=} \underset{#}{\to} \mathop{#}_a \mathop{#}\limits^a a\mathbin{#}b a\mathrel{#}b a\mathpunct{#}b
a\mathinner{#}b \mathopen{#}-b \operatorname*{arg\,max}_{#} \operatorname{a-b}# \lim_{#} \lim\limits_{#} \log#
a\bmod# a\pmod{#} a\mod{#} \varliminf_{#} \varlimsup_{#} \varinjlim_{#} \limsup_{#} \int_{#}^b \int\limits_{#}^b
\displaystyle\int_{#}^b \iint_{#} \displaystyle\iiint_{#} \oint_{#} \prod_{#} \displaystyle\bigcup\nolimits_{#}
\sum_{\substack{#\\j}} a\phantom{#}b a\vphantom{#} a\hphantom{#}b \smash{#} \smash[b]{#} abcd\mathllap{#}
\mathrlap{#}abcd a\mathclap{#}b \raisebox{2pt}{$#$} \vcenter{\hbox{$#$}} \fbox{$#$} \mathchoice{a}{#}{c}{d}
\xrightarrow{#} \xleftarrow[#]{a} \xleftrightarrow{#} \xRightarrow{#} \xLeftarrow{#} \xLeftrightarrow{#}
\xhookrightarrow{#} \xhookleftarrow{#} \xmapsto{#} \xrightharpoonup{#} \xleftharpoondown{#}
\xrightleftharpoons{#} \xleftrightharpoons[#]{a} \begin{smallmatrix}#&b\\c&d\\\end{smallmatrix}
\begin{cases}#&x\\0&y\end{cases} \begin{dcases}\frac{#}2&x\\0&\end{dcases} \begin{Vmatrix}#\\b\\c\end{Vmatrix}
\begin{Bmatrix}#\\b\\c\\d\end{Bmatrix} \begin{bmatrix}#&b\\[4pt]c&\end{bmatrix}
\begin{array}{|l||r|}\hline#&b\\\hline\hline{c}&10\\\hline\end{array} \begin{gathered}#\\\frac12\end{gathered}
\begin{aligned}#&=b&c&<d\\e&=\frac12\end{aligned} \begin{alignedat}{2}#&=b&c&<d\end{alignedat}
\begin{CD}{#}@>f>>B\\@VgVV@AAhA\\C@<<k<D\end{CD}
""".split()

DELIMITERS = r"""
( ) [ ] \{ \} \langle \rangle \lfloor \rceil | \| / \backslash \uparrow \downarrow \updownarrow \Uparrow
\Downarrow \Updownarrow \lgroup \rmoustache
""".split()

OTHERS = [
    *r"""
    \mathbb{R}^n \mathcal{L}_f \mathscr{F}^2 \mathfrak{g}_A \boldsymbol{\mathcal{A}} \boldsymbol{\nabla\cdot0}
    \hat{\hat{A}}^2 \hat\sigma^2 \sqrt{\vec{p}^2} f'(x) f''_i {}^{14}_6C 2^{2^n} -a+-b=(-c) V,Y.P/Q\,df \mathrm{AVf}
    a,\dots,b a+\dots+b x_{1,\ldots,n} \vdots \ddots 1+\cdots a,\dots \begin{matrix}\cdots&\dots&\cdots\\a&\cdots\end{matrix}
    a\neq{b}\notin{c} a\not<b a\iff{b} f\colon{A} a\coloneqq{b}
    a\,b\:c\;d\!e\quad{f}\qquad{g}~h x_{a\quad{b}\,c} a\kern1exb\hspace{1mm}c\mkern9mud \rule[2pt]{1em}{3pt}
    \varGamma\varOmega \imath\jmath \sqrt[n+1]{x} a\And{b} a\boldsymbol{+}b \mathrm{\sin{x}} \mathbf{\hat{k}}^2
    \textbf{\textit{a}} \textbf{Schrödinger} \textit{\'etude} \text{\c{c}\v{s}\ss} \textsc{Small} \textsl{slant}
    \textsf{Type} \texttt{x=1} \textit{\emph{up}} \text{\textit{of}f} \text{a--b---``c''} \text{office} \verb|a_b|
    \text{a\ldots} \text{\small{s}\Large{L}} \text{{\bf{b}}a} \underline{\text{jump}} x_{\text{eff}} x^{\hbox{a}}
    """.split(),
    r"\text{one two. Three, U.S. four: five}",
    r"x_\text{if and only if}",
    r"\textbf{a b}\textit{c d}\texttt{e f}",
]

# Those that LaTeX builds by macros.
JOINED_SYMBOLS = r"""
\mapsto \longmapsto \longleftarrow \longrightarrow \longleftrightarrow \Longleftarrow \Longrightarrow
\Longleftrightarrow \hookleftarrow \hookrightarrow \implies \rightleftharpoons \cong \doteq \models \bowtie
\Join \ne \notin \hbar \angle \surd \dag \S \P \_ \% \& \# \$ \dashrightarrow \ulcorner \checkmark \yen \Box
\lhd \leadsto \mho \Bbbk + - = < > : ; ! ? * @ " / | ( ]
""".split()

# LaTeX's symbols that KaTeX lacks.
UNKNOWN = r"""
\lhook \rhook \mapstochar \intop \ointop \braceld \bracerd \bracelu \braceru \mathparagraph \mathsection
\mathdollar \varbigtriangleup \varbigtriangledown \not
""".split()

PIXELS_PER_POINT = 9
MARGIN = 10

PREAMBLE = r"""\documentclass{article}\usepackage{amsmath,amssymb,amscd}
\NewCommandCopy\latexbrace\underbrace\NewCommandCopy\latexoverbrace\overbrace\usepackage{mathtools}
\let\underbrace\latexbrace\let\overbrace\latexoverbrace
\DeclareFontFamily{U}{rsfs}{\skewchar\font127 }\DeclareFontShape{U}{rsfs}{m}{n}{<-6>rsfs5<6-8>rsfs7<8->rsfs10}{}
\DeclareMathAlphabet\mathscr{U}{rsfs}{m}{n}
\let\amsbold\boldsymbol\usepackage{bm}\let\boldsymbol\amsbold
\newwrite\boxes\immediate\openout\boxes=boxes.txt \pdfhorigin=%dpt \pdfvorigin=\pdfhorigin
\def\ship{\immediate\write\boxes{\the\wd0 \the\ht0 \the\dp0 }\pdfpagewidth=\dimexpr\wd0+2\pdfhorigin\relax
\pdfpageheight=\dimexpr\ht0+\dp0+2\pdfhorigin\relax\pdfprimitive\shipout\box0}
\begin{document}""" % MARGIN


def symbols():
    for name in ("fontmath.ltx", "amssymb.sty"):
        source = Path(subprocess.check_output(["kpsewhich", name], text=True).strip()).read_text()
        yield from re.findall(r"^\\(?:ams@)?DeclareMathSymbol\{(\\[a-zA-Z]+)\}", source, re.MULTILINE)


def formulas():
    def filled(construct, inner):
        return re.sub(r"(\\[a-z]+)?#", lambda found: (found[1] + " " if found[1] else "") + inner, construct)

    yield from OTHERS
    yield from (f"{{}}{symbol}{{}}" for symbol in [*symbols(), *JOINED_SYMBOLS] if symbol not in UNKNOWN)
    for outer in CONSTRUCTS:
        nested = (filled(outer, inner) for inner in BASES + [filled(inner, "x") for inner in CONSTRUCTS])
        # Within an alphabet of text, LaTeX draws a tilde for the arrow.
        yield from (source for source in nested if not re.match(r"\\math..\{\\vec", source))
    for construct in OTHER_CONSTRUCTS:
        yield from (filled(construct, base) for base in BASES[:2])
        yield "x^{%s}" % filled(construct, BASES[2])
    for delimiter in DELIMITERS:
        yield from (size + delimiter for size in (r"\big", r"\Bigg"))
        yield r"\left%s\rule{0pt}{30pt}\right." % delimiter
        yield r"x_{\left%s\frac ab\right.}" % delimiter
    yield from (r"\sqrt{\rule{1pt}{%dpt}}" % height for height in range(5, 50, 6))


def typeset(sources, folder):
    """Sets all in one run, a page to each, and gives each box with the picture of its page."""
    pages = "".join("\\setbox0\\hbox{$%s$}\\ship\n" % source for source in sources)
    (folder / "all.tex").write_text(PREAMBLE + pages + r"\end{document}")
    subprocess.run(["pdflatex", "-interaction=batchmode", "all"], cwd=folder, check=True, capture_output=True)
    subprocess.run(["pdftoppm", "-gray", "-r", str(72.27 * PIXELS_PER_POINT), "all.pdf", "page"], cwd=folder, check=True)
    boxes = [[float(length) for length in line.split("pt")[:3]] for line in (folder / "boxes.txt").open()]
    return zip(boxes, sorted(folder.glob("page*.pgm")), strict=True)


def answer(source, box, picture):
    ink = 1 - numpy.asarray(Image.open(picture)) / 255
    x, y = ((ink.sum(axis) @ (numpy.arange(ink.shape[1 - axis]) + 0.5)) / ink.sum() for axis in (0, 1))
    x, y = x / PIXELS_PER_POINT - MARGIN, box[1] + MARGIN - y / PIXELS_PER_POINT
    return ",".join(f"{value:.2f}" for value in (*box, ink.sum() / PIXELS_PER_POINT**2, x, y)) + "," + source


if __name__ == "__main__":
    sources = list(dict.fromkeys(formulas()))
    with tempfile.TemporaryDirectory() as folder:
        for source, (box, picture) in zip(sources, typeset(sources, Path(folder))):
            print(answer(source, box, picture))
