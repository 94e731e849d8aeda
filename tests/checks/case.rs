//! A check's arguments as a value, which prints as a regression.

use std::fmt;

use arbitrary::{Arbitrary, Unstructured};
use ron::extensions::Extensions;
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::input::Input;

/// Arguments, and what must hold for them.
pub trait Check: Serialize + DeserializeOwned {
    /// Draws every argument. It calls no operation that `check` is about.
    fn generate(input: &mut Input<'_>) -> Self;

    /// Panics if the library is wrong.
    fn check(&self);
}

/// Declares a module's `Case`: one of the listed [`Check`]s, each as often as its weight says.
macro_rules! cases {
    ($($kind:ident: $weight:literal),* $(,)?) => {
        #[derive(serde::Serialize, serde::Deserialize)]
        pub enum Case {
            $($kind(Box<$kind>)),*
        }

        impl Check for Case {
            fn generate(input: &mut Input<'_>) -> Self {
                let mut kinds: Vec<fn(&mut Input<'_>) -> Self> = Vec::new();
                $(kinds.resize(kinds.len() + $weight, |input| {
                    Self::$kind(Box::new($kind::generate(input)))
                });)*
                input.pick(&kinds)(input)
            }

            fn check(&self) {
                match self {
                    $(Self::$kind(case) => case.check()),*
                }
            }
        }
    };
}

/// The dialect of RON in which cases are written.
pub fn notation() -> ron::Options {
    ron::Options::default().with_default_extension(
        Extensions::UNWRAP_VARIANT_NEWTYPES
            | Extensions::UNWRAP_NEWTYPES
            | Extensions::IMPLICIT_SOME,
    )
}

/// A case made from bytes. Its `Debug` form, which proptest and cargo-fuzz show for a failure, is
/// an entry for `tests/regressions`.
pub struct Generated<C>(pub C);

impl<C: Check> Generated<C> {
    pub fn from_bytes(bytes: &[u8]) -> Self {
        Self(C::generate(&mut Input::new(bytes)))
    }
}

impl<'a, C: Check> Arbitrary<'a> for Generated<C> {
    fn arbitrary(bytes: &mut Unstructured<'a>) -> arbitrary::Result<Self> {
        bytes.bytes(bytes.len()).map(Self::from_bytes)
    }
}

impl<C: Check> fmt::Debug for Generated<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let one_argument_a_line = ron::ser::PrettyConfig::new().depth_limit(1);
        let text = notation().to_string_pretty(&self.0, one_argument_a_line).or(Err(fmt::Error))?;
        write!(f, "\n\"name_the_fault\": {text},\n")
    }
}
