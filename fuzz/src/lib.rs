//! The checks that the fuzz targets share with the property tests.

#[path = "../../tests/checks/mod.rs"]
pub mod checks;
