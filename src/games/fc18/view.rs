//! What a viewer is shown of a frame.

use super::frame::Frame;

/// FC18 hides nothing, so every viewer gets the whole frame.
pub type View = Frame;
