//! Formulas, against TeX's measures and closed forms.

use osculate::text::{Label, TextStyle};
use osculate::{Color, ErrorKind, FillRule, Place};

use crate::assert_near;

fn math(formula: &str) -> Label {
    TextStyle::new(10.0).math(formula).unwrap()
}

/// The answers are from `tests/peers/formulas.py`, and the bounds are those of docs/labels.md.
#[test]
fn formulas_have_the_box_and_the_ink_that_tex_gives_them() {
    let answers = include_str!("../data/formulas.txt");
    assert_eq!(answers.lines().count(), 1825);
    let differs = |answer: &&str| {
        let fields: Vec<_> = answer.splitn(7, ',').collect();
        let [width, height, depth, area, x, y] =
            std::array::from_fn(|i| fields[i].parse::<f64>().unwrap());
        // KaTeX draws it as `\bowtie`.
        let is_redrawn = answer.contains(r"\Join");
        let label = math(fields[6]);
        let ink = label.outline().without_overlaps(FillRule::NonZero).unwrap();
        let errors = [label.advance() - width, label.ascent() - height, label.descent() - depth];
        errors.iter().any(|error| error.abs() > if is_redrawn { 1.2 } else { 0.7 })
            || !(0.9..1.6).contains(&(ink.signed_area() / area))
            || ink.centroid().unwrap().distance((x, y).into()) > 1.2
    };
    assert_eq!(answers.lines().filter(differs).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn typed_characters_are_set_as_their_commands() {
    for (typed, commands) in [
        ("a\u{a0}b", "a~b"),
        ("v\u{20d7}^2", r"\vec v^2"),
        ("α\u{302}", r"\hat\alpha"),
        ("58°20′", "58°20'"),
        ("f′_1+g″", "f'_1+g''"),
        ("x^′", "x'"),
        ("𝛼𝐀𝔤ℝ𝜶ℎ", r"\alpha\mathbf A\mathfrak g\mathbb R\bm\alpha h"),
        ("\u{feff}-x\u{200b}", "-x"),
        ("a·b⋅c µ", r"a\cdot b\cdot c\mu"),
        ("x²", "x^2"),
        (r"\left⟨a\right⟩", r"\left<a\right>"),
        (r"\text{é}", r"\text{\'e}"),
    ] {
        assert_eq!(math(typed).outline(), math(commands).outline(), "{typed}");
    }
}

#[test]
fn colours_are_those_of_xcolor_and_move_nothing() {
    let label =
        math(r"a\textcolor{red}{+}\color{green!25!black}b^{\color[RGB]{1,2,3}2}\textcolor{#0af}c");
    let colors: Vec<_> = label.inks().iter().map(|ink| ink.color).collect();
    let named = [Color::RED, Color::rgb(0, 64, 0), Color::rgb(1, 2, 3), Color::hex(0x00aaff)];
    assert_eq!(colors, [None].into_iter().chain(named.map(Some)).collect::<Vec<_>>());
    assert_eq!(label.outline(), math("a+b^2c").outline());

    let boxed = math(r"\fcolorbox{red}{yellow}{\rule{1em}{1em}}").inks();
    let colors: Vec<_> = boxed.iter().map(|ink| ink.color).collect();
    assert_eq!(colors, [Some(Color::YELLOW), None, Some(Color::RED)]);
    assert_near(boxed[0].outline.signed_area(), 16.0 * 16.0, 1e-9);
    assert_near(boxed[2].outline.bbox().unwrap().width(), 16.8, 1e-9);
}

#[test]
fn what_latex_lacks_spans_what_it_marks() {
    let block = r"{\phantom{\rule{4em}{1em}}}";
    for (command, side) in [
        (r"\overgroup", 1.0),
        (r"\overlinesegment", 1.0),
        (r"\Overrightarrow", 1.0),
        (r"\overleftharpoon", 1.0),
        (r"\undergroup", -1.0),
        (r"\underlinesegment", -1.0),
        (r"\sout", 0.0),
        (r"\xcancel", 0.0),
    ] {
        let ink = math(&[command, block].concat()).bbox().unwrap();
        assert!(ink.x0.abs() < 1.3 && (ink.x1 - 40.0).abs() < 1.3, "{command}: {ink:?}");
        let found = f64::from(ink.y0 >= 10.0) - f64::from(ink.y1 <= 0.0);
        assert_eq!(found, side, "{command}: {ink:?}");
    }
    // Two premises of 10 pt, with bussproofs' distance of 0.2 inches and overhang of 4 pt.
    let axiom = r"\AxiomC{\rule{1em}{1em}}";
    let proof =
        math(&format!(r"\begin{{prooftree}}{axiom}{axiom}\BinaryInfC{{x}}\end{{prooftree}}"));
    assert_near(proof.bbox().unwrap().width(), 2.0 * 18.0 + 14.45, 1e-9);
    // Lines are 12 pt apart, and an equation's number follows an em after it.
    assert_near(math(r"x\\x").ascent(), 12.0 + math("x").ascent(), 1e-9);
    assert_near(math(r"x\tag{1}").advance(), math(r"x\quad(1)").advance(), 1e-9);
}

#[test]
fn a_fraction_bar_lies_on_the_axis() {
    let label = math(r"\frac{\phantom{a}}{\phantom{b}}").translated((3.0, 7.0)).unwrap();
    let bar = label.bbox().unwrap();
    assert_near(bar.center().y, label.axis().p0.y, 1e-9);
    assert_near(label.axis().p0.y, 9.5, 1e-12);
    assert_near(bar.height(), 0.4, 1e-9);
}

#[test]
fn rules_and_glyphs_that_overlap_leave_no_hole() {
    // The stem of the I is within the rule.
    let label = math(r"\mathrlap{\mathrm{I}}\rule{1em}{1em}");
    assert_eq!(label.outline().winding((1.8, 3.0)), 2);
    assert!(math(r"\rule{0em}{1em}").outline().is_empty());
}

#[test]
fn a_root_reaches_from_its_bar_to_under_all_that_it_holds() {
    for height in [0.5, 1.5, 2.5, 3.5, 9.0] {
        let label = math(&format!(r"\sqrt{{\phantom{{\rule{{1em}}{{{height}em}}}}}}"));
        let ink = label.bbox().unwrap();
        assert!(ink.y0 <= 0.01 && ink.y1 > 10.0 * height, "{height}: {ink:?}");
        assert!(label.outline().contains((label.advance() - 1.0, ink.y1 - 0.2), FillRule::NonZero));
    }
}

#[test]
fn a_long_index_stays_clear_of_its_root() {
    let label = math(r"\sqrt[n+1]{x}");
    let digit = label.outline().subpaths().nth(2).unwrap().bbox();
    let sign = label.outline().subpaths().nth(3).unwrap().bbox();
    assert!(digit.x1 < sign.center().x + 1.5, "{digit:?} {sign:?}");
}

#[test]
fn a_bad_formula_is_an_error_with_its_place() {
    for (text, kind, expected) in [
        (r"é $a+\foo$", ErrorKind::Syntax, (1, 6)),
        ("one\ntwo $a^b^c$", ErrorKind::Syntax, (2, 9)),
        (r"$x+\sqrt$", ErrorKind::Syntax, (1, 4)),
        (r"$\begin{matrix}a\end{cases}$", ErrorKind::Syntax, (1, 17)),
        (r"so $a", ErrorKind::Syntax, (1, 4)),
        (r"so $\frac{a$", ErrorKind::Syntax, (1, 4)),
        (r"$a\text{漢}$", ErrorKind::Font, (1, 9)),
        (r"$a$ 漢", ErrorKind::Font, (1, 5)),
        (r"$\text{שלב}$", ErrorKind::Unsupported, (1, 8)),
        (r"$a\color{rot}b$", ErrorKind::Syntax, (1, 10)),
        (r"$\left(a\right+$", ErrorKind::Syntax, (1, 15)),
        ("$a𝕒$", ErrorKind::Font, (1, 3)),
        (r"$\def\a{\a\a}\a$", ErrorKind::LimitExceeded, (1, 2)),
        (&format!("${}a{}$", "{".repeat(999), "}".repeat(999)), ErrorKind::LimitExceeded, (1, 2)),
    ] {
        let error = TextStyle::new(10.0).mixed(text).unwrap_err();
        let Some(Place::Text { line, column, .. }) = error.place() else { panic!("{error}") };
        assert_eq!((error.kind(), (line, column)), (kind, expected), "{error}");
    }
}

#[test]
fn text_and_formulas_follow_each_other() {
    let style = TextStyle::new(10.0);
    let plain = |text| style.label(text).unwrap().advance();
    let mixed = |text| style.mixed(text).unwrap().advance();
    assert_near(mixed("if $x_i$ is"), plain("if ") + math("x_i").advance() + plain(" is"), 1e-9);
    assert_near(mixed(r"\$5"), plain("$5"), 1e-9);
    assert_near(mixed(r"$\text{a $b$}\$$"), math(r"\text{a $b$}\$").advance(), 1e-9);
    assert_near(mixed(r"$$\frac12$$"), math(r"\displaystyle\frac12").advance(), 1e-9);
    assert_near(math(r"\text{ж}").advance(), plain("ж"), 1e-9);
}

#[test]
fn a_formula_is_never_broken_and_a_tall_one_spreads_its_lines() {
    let narrow = TextStyle::new(10.0).wrapped(5.0);
    assert_eq!(narrow.mixed("($a + b$)").unwrap().body().y0, 0.0);
    let stacked = narrow.mixed(r"$\rule[-2em]{1em}{2em}$ $\rule{1em}{3em}$").unwrap();
    assert_near(stacked.body().y0, -(20.0 + 1.0 + 30.0), 1e-9);
}
