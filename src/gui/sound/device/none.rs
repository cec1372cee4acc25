//! The systems for which no sound library is built stay silent.

use crate::gui::sound::mixer::Format;

pub type Device = Box<std::convert::Infallible>;

pub fn open(_render: impl FnMut(&mut [f32], Format) + Send + 'static) -> Option<Device> {
    None
}
