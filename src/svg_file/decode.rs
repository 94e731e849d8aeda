//! The text of a file, however it was saved.

use std::io::Read;

use crate::limits::MAX_SVG_BYTES;
use crate::prelude::*;

const GZIP: [u8; 2] = [0x1f, 0x8b];

pub(super) fn decoded(bytes: &[u8]) -> Result<String> {
    let mut inflated = Vec::new();
    let mut bytes = bytes;
    if bytes.starts_with(&GZIP) {
        let mut reader = flate2::read::GzDecoder::new(bytes).take(MAX_SVG_BYTES as u64 + 1);
        reader.read_to_end(&mut inflated).map_err(|cause| {
            Error::new(ErrorKind::Syntax, format!("the compressed file is damaged: {cause}"))
        })?;
        bytes = &inflated;
    }
    if bytes.len() > MAX_SVG_BYTES {
        let message = format!("the file is larger than the limit of {MAX_SVG_BYTES} bytes");
        return Err(Error::new(ErrorKind::LimitExceeded, message));
    }
    let utf16 = |unit: fn([u8; 2]) -> u16| {
        String::from_utf16_lossy(&bytes.as_chunks().0.iter().copied().map(unit).collect::<Vec<_>>())
    };
    let text = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, ..] | [_, 0, 0, 0, ..] => {
            return Err(Error::new(
                ErrorKind::Syntax,
                "the file is binary or UTF-32; save it as UTF-8",
            ));
        }
        [0xff, 0xfe, ..] | [_, 0, ..] => utf16(u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, _, ..] => utf16(u16::from_be_bytes),
        // No text is drawn, so letters beyond ASCII need only stay distinct, as those of ids. To read a
        // legacy encoding as Latin-1 does that.
        _ => match str::from_utf8(bytes) {
            Ok(text) => text.into(),
            Err(_) => bytes.iter().copied().map(char::from).collect(),
        },
    };
    // Some tools end a file with NULs, or with the end-of-file mark of DOS.
    let mut text: String =
        text.trim_start_matches('\u{feff}').trim_end_matches(['\0', '\u{1a}']).into();
    // The declaration has nothing more to say, and would be refused after a blank line.
    let start = text.len() - text.trim_start().len();
    if text[start..].starts_with("<?xml ")
        && let Some(end) = text.find("?>").map(|end| end + 2)
    {
        let blank = |letter: char| if letter.is_ascii_whitespace() { letter } else { ' ' };
        text.replace_range(start..end, &text[start..end].chars().map(blank).collect::<String>());
    }
    Ok(text)
}
