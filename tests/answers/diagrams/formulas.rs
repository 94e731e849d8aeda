//! Formulas, against TeX's measures and closed forms.

use osculate::text::{Label, TextStyle};
use osculate::{ErrorKind, FillRule, Place};

use crate::assert_near;

fn math(formula: &str) -> Label {
    TextStyle::new(10.0).math(formula).unwrap()
}

/// The answers are from `tests/peers/formulas.tex`.
#[test]
fn formulas_have_the_size_that_tex_gives_them() {
    let answers = include_str!("../data/formulas.txt");
    assert_eq!(answers.lines().count(), 32);
    for (index, answer) in answers.lines().enumerate() {
        let [width, height, depth, formula] = answer.splitn(4, ',').collect::<Vec<_>>()[..] else {
            panic!("{answer}");
        };
        // Those after the first 18 have scripts, for which TeX has wider fonts of their own.
        let across = if index < 18 { 0.16 } else { 2.4 };
        // RaTeX leaves more room over an accent, and round the limits of an operator.
        let roomy = [r"\hat", r"\vec", r"\displaystyle \sum", r"\lim"];
        let upright = if roomy.iter().any(|name| formula.contains(name)) { 0.9 } else { 0.12 };
        let label = math(formula);
        assert_near(label.advance(), width.parse().unwrap(), across);
        assert_near(label.ascent(), height.parse().unwrap(), upright);
        assert_near(label.descent(), depth.parse().unwrap(), upright);
    }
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
        (r"$a\color{red}b$", ErrorKind::Unsupported, (1, 3)),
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
