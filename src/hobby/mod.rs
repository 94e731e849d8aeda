//! MetaPost's paths: John Hobby's pleasing curves through points.
//!
//! ```
//! use osculate::hobby::{self, curl};
//!
//! // (0,0){up} .. (2,2) .. tension 2 .. {curl 0}(4,0) -- cycle
//! let sail = hobby::start((0.0, 0.0))
//!     .leaving((0.0, 1.0))
//!     .to((2.0, 2.0))
//!     .tension(2.0)
//!     .arriving(curl(0.0))
//!     .to((4.0, 0.0))
//!     .straight()
//!     .cycle()?;
//! assert_eq!(sail.segment_count(), 3);
//! # Ok::<(), osculate::Error>(())
//! ```
//!
//! | MetaPost | here |
//! | --- | --- |
//! | `.. z` | [`to(z)`](HobbyBuilder::to) |
//! | `-- z` | [`line_to(z)`](HobbyBuilder::line_to) |
//! | `z{v} ..`, `.. {v}z` | [`leaving(v)`](HobbyBuilder::leaving), [`arriving(v)`](HobbyBuilder::arriving) |
//! | `{curl c}` | [`curl(c)`](curl) in place of `v` |
//! | `tension a and b` | [`tensions(a, b)`](HobbyBuilder::tensions) |
//! | `...` | `tension(`[`at_least(1.0)`](at_least)`)` |
//! | `controls a and b` | [`controls(a, b)`](HobbyBuilder::controls) |
//! | `cycle` | [`cycle()`](HobbyBuilder::cycle) |

mod builder;
mod solve;
mod through;

pub use builder::{Heading, HobbyBuilder, Tension, at_least, curl, start};
pub use through::{through, through_points};
