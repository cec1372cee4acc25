//! Sound on Linux, through PulseAudio (which PipeWire also serves) or ALSA. miniaudio loads their
//! libraries at run time, so the binary starts without them.

use std::ffi::{c_char, c_int, c_void};
use std::sync::Once;
use std::sync::atomic::{AtomicBool, Ordering};

use maudio::audio::sample_rate::SampleRate;
use maudio::backend::Backend;
use maudio::context::{Context, ContextBuilder};
use maudio::device::device_builder::{DeviceBuilder, DeviceBuilderOps};

use crate::gui::sound::mixer::Format;

const FORMAT: Format = Format { channels: 2, rate: 48_000 };
/// A shorter period stutters while software OpenGL keeps every core busy.
const PERIOD_MILLISECONDS: u32 = 20;

pub type Device = maudio::device::Device<f32>;

pub fn open(mut render: impl FnMut(&mut [f32], Format) + Send + 'static) -> Option<Device> {
    let mut device = DeviceBuilder::playback()
        .f32()
        .context(&connect()?)
        .playback_channels(FORMAT.channels as u32)
        .sample_rate(SampleRate::Sr48000)
        .period_size_millis(PERIOD_MILLISECONDS)
        .with_callback(move |_, output| render(output, FORMAT))
        .ok()?;
    device.device_start().ok()?;
    Some(device)
}

/// Left to choose, miniaudio would settle for a null device and never find a real one later.
fn connect() -> Option<Context> {
    static HAS_HAD_SERVER: AtomicBool = AtomicBool::new(false);
    static SILENCE_ALSA: Once = Once::new();
    let context = |backend| ContextBuilder::new().preferred_backends([backend]).build().ok();
    if let Some(server) = context(Backend::PulseAudio) {
        HAS_HAD_SERVER.store(true, Ordering::Relaxed);
        return Some(server);
    }
    // A server that is restarting could not get its card back if ALSA took it meanwhile.
    if HAS_HAD_SERVER.load(Ordering::Relaxed) {
        return None;
    }
    SILENCE_ALSA.call_once(silence_alsa);
    context(Backend::Alsa)
}

/// libasound prints dozens of lines whenever it finds no card, unless it is given a handler.
#[allow(unsafe_code)]
fn silence_alsa() {
    type Handler = extern "C" fn(*const c_char, c_int, *const c_char, c_int, *const c_char);
    type SetHandler = unsafe extern "C" fn(Handler) -> c_int;
    extern "C" fn ignore(_: *const c_char, _: c_int, _: *const c_char, _: c_int, _: *const c_char) {
    }

    // SAFETY: the symbol has this signature, except that its handler is variadic. On Linux the
    // caller cleans up further arguments, so a handler may ignore them. The library is never
    // closed, so it keeps the handler.
    unsafe {
        let library = libc::dlopen(c"libasound.so.2".as_ptr(), libc::RTLD_NOW);
        if library.is_null() {
            return;
        }
        let symbol = libc::dlsym(library, c"snd_lib_error_set_handler".as_ptr());
        if !symbol.is_null() {
            std::mem::transmute::<*mut c_void, SetHandler>(symbol)(ignore);
        }
    }
}
