//! What typed and pasted characters stand for in a formula.

use super::context::Alphabet;
use crate::prelude::*;

/// The command for a character that RaTeX's tables lack, or take for another.
pub(super) fn command(text: &str) -> &str {
    match text {
        "·" | "⋅" => r"\cdot",
        "µ" => r"\mu",
        "∆" => r"\Delta",
        "\u{2126}" => r"\Omega",
        "‖" => r"\|",
        "•" => r"\bullet",
        "○" => r"\bigcirc",
        "∕" => "/",
        "∶" => ":",
        "ı" => r"\@imath",
        "ȷ" => r"\@jmath",
        _ => text,
    }
}

/// How many primes `text` is.
pub(super) fn primes(text: &str) -> Option<usize> {
    ["′", "″", "‴", "⁗"].iter().position(|&primes| primes == text).map(|index| index + 1)
}

/// The width in em of a space that has one of its own, or of something invisible.
pub(super) fn space(character: char) -> Option<f64> {
    Some(match character {
        '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2064}' => 0.0,
        '\u{fe00}'..='\u{fe0f}' | '\u{feff}' => 0.0,
        '\u{2001}' | '\u{2003}' | '\u{3000}' => 1.0,
        '\u{2000}' | '\u{2002}' | '\u{2007}' => 0.5,
        '\u{2004}' => 1.0 / 3.0,
        '\u{2005}' | '\u{2008}' | '\u{205f}' => 0.25,
        '\u{2006}' | '\u{2009}' | '\u{202f}' => 1.0 / 6.0,
        '\u{200a}' => 1.0 / 12.0,
        _ => return None,
    })
}

/// One of Unicode's mathematical letters and digits, such as 𝛼 or ℝ.
pub(super) struct StyledLetter {
    pub code: char,
    pub alphabet: Alphabet,
    pub is_bold: bool,
}

impl StyledLetter {
    pub fn of(character: char) -> Option<Self> {
        const LATIN: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
        const GREEK: &str = "ABΓΔEZHΘIKΛMNΞOΠPΘΣTΥΦXΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂ϵϑϰϕϱϖ";
        // The alphabets in Unicode's order. A star marks a bold one.
        const LATIN_STYLES: &str = "*rm normal *normal scr *cal frak bb *frak sf *sf sfit *sfit tt";
        const GREEK_STYLES: &str = "*rm normal *normal *sf *sfit";
        const DIGIT_STYLES: &str = "*rm bb sf *sf tt";
        let in_block = |first: char, letters: &str, styles: &'static str| {
            let (index, count) = (character as usize - first as usize, letters.chars().count());
            Some((letters.chars().nth(index % count)?, styles.split(' ').nth(index / count)?))
        };
        let (code, style) = match character {
            '𝐀'..='𝚣' => in_block('𝐀', LATIN, LATIN_STYLES)?,
            '𝚨'..='𝟉' => in_block('𝚨', GREEK, GREEK_STYLES)?,
            '𝟎'..='𝟿' => in_block('𝟎', "0123456789", DIGIT_STYLES)?,
            'ℎ' => ('h', "normal"),
            _ => {
                ("ℂℍℕℙℚℝℤ".chars().zip("CHNPQRZ".chars()).find(|pair| pair.0 == character)?.1, "bb")
            }
        };
        let alphabet = Alphabet::named(&format!("math{}", style.trim_start_matches('*')));
        Some(Self { code, alphabet, is_bold: style.starts_with('*') })
    }
}
