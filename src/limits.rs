//! The bounds on input and on work.
//!
//! Past any of them an operation returns an error. A count that can be known in advance is refused
//! before anything is allocated for it. One that shows only as the work goes on, such as that of hits
//! or of a search's steps, is refused when it reaches its limit. A later release may relax a limit,
//! but will not tighten one.

/// The largest magnitude of a coordinate or a length. Products of three of them stay finite.
pub const MAX_COORDINATE: f64 = 1e100;

/// The least tolerance, as a fraction of the largest coordinate involved. Below it, rounding alone
/// would break the promise that the tolerance makes.
pub const MIN_RELATIVE_TOLERANCE: f64 = 1e-13;

/// The most pieces that one operation makes beyond those of its input: segments, dashes, hatch
/// lines, marks, samples, crossings, or the pairs that wait in a search for a least distance.
pub const MAX_PIECES: usize = 4_000_000;

/// The most full turns that one arc may sweep.
pub const MAX_ARC_TURNS: usize = 1_000;

/// The highest degree of a [`Bezier`](crate::bezier::Bezier).
pub const MAX_DEGREE: usize = 128;

/// The most characters in the text of one label. Its outline is also held to [`MAX_PIECES`] segments.
pub const MAX_LABEL_CHARACTERS: usize = 1_000_000;

/// The most pixels along one side of an image.
pub const MAX_IMAGE_SIDE: u32 = 32_767;

/// The most pixels in an image together with the layers of its nested clipped or faded groups,
/// gradients and tiles, each of which is about as large as its ink.
pub const MAX_IMAGE_PIXELS: u64 = 100_000_000;

/// How far anything in a figure may lie from the corner of an image that tiny-skia draws, in pixels.
/// Its single precision resolves a hundredth of a pixel there.
pub const MAX_TINY_SKIA_COORDINATE: f64 = 1e5;

/// The most steps of one search for intersections or for a least distance. A step is a test of one
/// pair of boxes or chords, and takes some tens of nanoseconds.
pub const MAX_SEARCH_STEPS: usize = 200_000_000;

/// How far anything in a figure may lie from the corner of its page, in points. In an image, where
/// only the page's own size is held to this, it may lie 1e9 pixels away.
pub const MAX_PAGE_COORDINATE: f64 = 1e6;

/// The longest side of a PDF page, in points, as the format sets it.
pub const MAX_PDF_SIDE: f64 = 14_400.0;

/// How deep the groups of a figure may be nested.
pub const MAX_GROUP_DEPTH: usize = 64;

/// How deep tiles may lie in the figures of other tiles.
pub const MAX_TILE_DEPTH: usize = 4;

/// The least width of a tile's cell: in points in SVG, PDF and EPS, and in pixels in an image.
pub const MIN_TILE_SIDE: f64 = 0.01;

/// The most stops of one gradient in a PDF or EPS file, where those of each repeat count.
pub const MAX_GRADIENT_STOPS: usize = 20_000;

/// The most bytes in an SVG file: as it is given, unpacked, and with the copies written out that its
/// entities and links stand for.
pub const MAX_SVG_BYTES: usize = 64_000_000;

/// How deep the elements of an SVG file may be nested. A link to another element counts as a level.
pub const MAX_SVG_DEPTH: usize = 128;
