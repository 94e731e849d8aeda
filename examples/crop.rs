//! Prints the tight box of an SVG file, and writes the file cropped to it.
//!
//! ```sh
//! cargo run --features svg --example crop -- icon.svg cropped.svg
//! ```
//!
//! The second name may also end in `.png` or `.eps`, or with the feature `pdf` in `.pdf`. With `--skip`
//! first, what cannot be drawn is left out.

use std::process::ExitCode;

use osculate::Page;
use osculate::svg_file::SvgFile;

const POINTS_PER_PIXEL: f64 = 72.0 / 96.0;

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let may_skip = arguments.first().is_some_and(|first| first == "--skip");
    let outcome = match &arguments[usize::from(may_skip)..] {
        [input] => crop(input, None, may_skip),
        [input, output] => crop(input, Some(output), may_skip),
        _ => Err("usage: crop [--skip] INPUT.svg [OUTPUT]".into()),
    };
    let Err(error) = outcome else { return ExitCode::SUCCESS };
    eprintln!("{error}");
    ExitCode::FAILURE
}

fn crop(
    input: &str,
    output: Option<&str>,
    may_skip: bool,
) -> Result<(), Box<dyn std::error::Error>> {
    let bytes = std::fs::read(input).map_err(|cause| format!("cannot read {input}: {cause}"))?;
    let file = if may_skip { SvgFile::read_skipping(bytes)? } else { SvgFile::read(bytes)? };
    for skipped in file.skipped() {
        eprintln!("skipped {skipped}");
    }
    let figure = file.figure();
    let ink = figure.bbox()?.ok_or("the file shows nothing")?;
    // In the file's own terms, where y runs down from the top.
    let top = file.viewport().y1 - ink.y1;
    println!("x {:.3} y {top:.3} width {:.3} height {:.3}", ink.x0, ink.width(), ink.height());
    if let Some(output) = output {
        figure.save(output, &Page::new().margin(0.0).scale(POINTS_PER_PIXEL).resolution(96.0))?;
    }
    Ok(())
}
