//! Sound on Windows and macOS.

use cpal::traits::{DeviceTrait, HostTrait, StreamTrait};

use crate::gui::sound::mixer::Format;

pub type Device = cpal::Stream;

/// Takes the device's own rate and channels, since on macOS another rate would change it for
/// every program. Both systems accept `f32` samples.
pub fn open(mut render: impl FnMut(&mut [f32], Format) + Send + 'static) -> Option<Device> {
    let device = cpal::default_host().default_output_device()?;
    let config = device.default_output_config().ok()?.config();
    let format = Format { channels: config.channels.into(), rate: config.sample_rate };
    if format.channels == 0 || format.rate == 0 {
        return None;
    }
    let fill = move |output: &mut [f32], _: &cpal::OutputCallbackInfo| render(output, format);
    // After a fatal error the stream stops asking for samples, which the caller notices.
    let stream = device.build_output_stream(config, fill, |_| {}, None).ok()?;
    stream.play().ok()?;
    Some(stream)
}
