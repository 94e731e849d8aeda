//! Drawing the parts of a diagram, each in one call.
