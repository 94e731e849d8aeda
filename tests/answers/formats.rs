//! What SVG, PDF and EPS files hold, and how they are saved.

use std::error::Error as _;
use std::fs;
use std::path::PathBuf;

use osculate::{Color, ErrorKind, Figure, FillRule, NormPath, Page, Rect, Stroke};

use crate::path;

fn filled(shape: &NormPath) -> Figure {
    let mut figure = Figure::new();
    figure.fill(shape, Color::BLACK);
    figure
}

fn svg(figure: &Figure) -> String {
    figure.to_svg(&Page::new()).unwrap()
}

/// A page on which a point of the figure keeps its coordinates.
fn plain_page(side: f64) -> Page {
    Page::new().view(Rect::new(0.0, 0.0, side, side)).margin(0.0)
}

/// The text of all the streams in a PDF.
fn streams(pdf: &[u8]) -> String {
    let starts = (0..pdf.len()).filter(|&at| pdf[..at].ends_with(b">>\nstream\n"));
    let inflated =
        starts.flat_map(|at| miniz_oxide::inflate::decompress_to_vec_zlib(&pdf[at..]).unwrap());
    String::from_utf8(inflated.collect()).unwrap()
}

fn rings(count: u32) -> NormPath {
    let ring = |i: u32| {
        let center = (f64::from(i % 40) * 7.3, f64::from(i / 40) * 7.7);
        [3.0, 2.0].map(|radius| NormPath::circle(center, radius).unwrap())
    };
    (0..count).map(ring).flat_map(|[outer, inner]| [outer, inner.reversed()]).collect()
}

#[test]
fn different_figures_share_no_id_and_one_figure_keeps_its_own() {
    let ids = |clip: &str| {
        let text = svg(&filled(&rings(3)).clipped(&path(clip), FillRule::NonZero));
        text.split(" id=\"").skip(1).map(|rest| rest[..rest.find('"').unwrap()].into()).collect()
    };
    let [first, again, second]: [Vec<String>; 3] = ["M0 0H8V8Z", "M0 0H8V8Z", "M0 0V8H8Z"].map(ids);
    assert_eq!(first.len(), 2);
    assert_eq!(first, again);
    assert!(first.iter().all(|id| !second.contains(id)));
}

#[test]
fn a_dotted_hatching_takes_bytes_by_the_line_and_not_by_the_dot() {
    let hatching = NormPath::circle((0.0, 0.0), 200.0).unwrap().hatched(2.0).unwrap();
    for cap in [osculate::Cap::Round, osculate::Cap::Square] {
        let mut figure = Figure::new();
        let pen = Stroke::new(0.5).with_caps(cap).with_dashes(0.0, [0.0, 1.0]);
        figure.stroke(&hatching, &pen, Color::BLACK);
        let allowed = 60 * hatching.subpaths().len();
        assert!(svg(&figure).len() < allowed);
        assert!(figure.to_eps(&Page::new()).unwrap().len() < allowed);
        assert!(streams(&figure.to_pdf(&Page::new()).unwrap()).len() < allowed);
    }
}

#[test]
fn a_dot_at_the_very_end_is_not_left_to_the_viewer() {
    let mut figure = Figure::new();
    figure.stroke(&path("M1 5H9"), &Stroke::new(1.0).with_dashes(0.0, [0.0, 2.0]), Color::BLACK);
    let text = figure.to_svg(&plain_page(10.0)).unwrap();
    let paths: Vec<_> = text.lines().filter(|line| line.starts_with("<path")).collect();
    assert!(
        paths[0].contains(r#"d="M1 5L8 5""#) && paths[0].contains(r#"dasharray="0 2""#),
        "{text}"
    );
    assert!(paths[1].contains(r#"d="M9 5L9 5""#) && !paths[1].contains("dash"), "{text}");
}

#[test]
fn a_repeated_shape_is_written_once_with_its_hole() {
    let figure = filled(&rings(1000));
    let curves = rings(1).segment_count();
    let text = svg(&figure);
    assert_eq!([text.matches('C').count(), text.matches("<use ").count()], [curves, 1000]);
    let pdf = figure.to_pdf(&Page::new()).unwrap();
    let content = streams(&pdf);
    assert_eq!([content.matches(" c\n").count(), content.matches(" Do\n").count()], [curves, 1000]);
    assert!(pdf.len() < 10_000);
}

#[test]
fn shapes_that_abut_stay_in_one_fill_so_that_no_seam_shows() {
    let tile = NormPath::rounded_rect(Rect::new(0.0, 0.0, 4.0, 4.0), 1.0).unwrap();
    let row = |pitch: f64| {
        (0..9).map(|i| tile.translated((pitch * f64::from(i), 0.0)).unwrap()).collect()
    };
    assert_eq!([4.0, 4.1].map(|pitch| svg(&filled(&row(pitch))).matches("<use ").count()), [0, 9]);
}

#[test]
fn a_pdf_claims_the_lowest_version_that_serves() {
    let version = |figure: &Figure| figure.to_pdf(&Page::new()).unwrap()[..8].to_vec();
    let triangle = path("M0 0H4V4Z");
    assert_eq!(version(&filled(&triangle)), b"%PDF-1.2");
    assert_eq!(version(&filled(&triangle).faded(0.5)), b"%PDF-1.4");
    assert_eq!(version(Figure::new().fill(&triangle, Color::BLACK.with_alpha(9))), b"%PDF-1.4");
}

#[test]
fn a_large_pdf_keeps_four_decimals() {
    let pdf = filled(&path("M9000.12341 1H2V3Z")).to_pdf(&plain_page(10_000.0)).unwrap();
    assert!(streams(&pdf).contains("9000.1234 1 m"));
}

#[test]
fn what_encloses_nothing_is_not_filled() {
    let eps = |data: &str| filled(&path(data)).to_eps(&plain_page(10.0)).unwrap();
    let empty = [
        "M1 1L8 5",
        "M1 1H4H9Z",
        "M1 1H5V5V1Z",
        "M1 1C3 3 9 9 5 5",
        "M1 1Q5 9 9 1Q5 9 1 1",
        "M2 2Z",
    ];
    for data in empty {
        assert_eq!(eps(data), eps(""), "{data}");
    }
    assert_eq!(eps("M1 1H5H9H5V5Z"), eps("M1 1H5V5Z"));
    assert_eq!(eps("M0 1H5V5L1 1Z"), eps("M5 1V5L1 1Z"));
    let clipped = filled(&path("M0 0H9V9Z")).clipped(&path("M0 1H9"), FillRule::NonZero);
    assert_eq!(clipped.to_eps(&plain_page(10.0)).unwrap(), eps(""));
}

#[test]
fn an_eps_title_is_latin_1_in_the_header_and_utf_16_for_a_pdf() {
    let eps = filled(&path("M0 0H4V4Z")).to_eps(&Page::new().title("Aü α")).unwrap();
    assert!(eps.contains("%%Title: (A\\374 ?)\n") && eps.contains("<FEFF\n004100FC002003B1\n>"));
}

fn empty_folder(name: &str) -> PathBuf {
    let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name);
    _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    folder
}

#[test]
fn a_failed_save_has_the_systems_error_as_its_source() {
    fn is_still_plain_data(
        _: &(impl Clone + Eq + Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe),
    ) {
    }
    let file = empty_folder("source").join("missing/figure.svg");
    let error = Figure::new().save(file, &Page::new()).unwrap_err();
    let cause = error.source().unwrap().downcast_ref::<std::io::Error>().unwrap();
    assert_eq!((error.kind(), cause.kind()), (ErrorKind::Io, std::io::ErrorKind::NotFound));
    is_still_plain_data(&error);
}

/// The test runs itself again, with a limit on the size of files that stands for a full disk.
#[cfg(unix)]
#[test]
fn the_old_file_survives_a_save_that_runs_out_of_space() {
    const FILE: &str = "OSCULATE_TEST_FILE";
    if let Some(file) = std::env::var_os(FILE) {
        let error = filled(&rings(1000)).save(file, &Page::new()).unwrap_err();
        return assert_eq!(error.kind(), ErrorKind::Io);
    }
    let folder = empty_folder("full");
    let file = folder.join("figure.svg");
    fs::write(&file, "old").unwrap();
    let script = r#"trap '' XFSZ; ulimit -f 1; exec "$0" the_old_file_survives"#;
    let mut shell = std::process::Command::new("sh");
    let run = shell.args(["-c", script]).arg(std::env::current_exe().unwrap()).env(FILE, &file);
    assert!(String::from_utf8(run.output().unwrap().stdout).unwrap().contains("ok. 1 passed"));
    assert_eq!(fs::read_to_string(&file).unwrap(), "old");
    assert_eq!(fs::read_dir(folder).unwrap().count(), 1);
}

#[cfg(unix)]
#[test]
fn saving_follows_a_link_and_keeps_the_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = empty_folder("link");
    let [link, file] = ["link.svg", "figure.svg"].map(|name| folder.join(name));
    symlink("figure.svg", &link).unwrap();
    filled(&rings(9)).save(&link, &Page::new()).unwrap();
    fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
    filled(&rings(1)).save(&link, &Page::new()).unwrap();
    assert!(link.is_symlink());
    assert_eq!(fs::read_to_string(&file).unwrap(), svg(&filled(&rings(1))));
    assert_eq!(fs::metadata(&file).unwrap().permissions().mode() & 0o777, 0o640);
}
