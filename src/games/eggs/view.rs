//! What a viewer is shown of a frame.

use super::frame::Frame;

/// Golden Eggs hides nothing, so every viewer gets the whole frame.
pub type View = Frame;
