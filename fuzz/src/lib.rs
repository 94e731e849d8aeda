//! The checks that the fuzz targets share with the property tests.

#[path = "../../tests/checks/mod.rs"]
pub mod checks;

/// Lets the panics that osculate catches from linesweeper unwind, instead of aborting at once. Any
/// other panic still counts as a finding, and so does one of those that escapes.
pub fn allow_caught_panics() {
    let abort = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if !panic.location().is_some_and(|place| place.file().contains("linesweeper")) {
            abort(panic);
        }
    }));
}
