//! When to draw the next frame. While nothing moves, none is drawn until there is input.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use egui::Context;

use crate::host::CancelToken;

const FRAME: Duration = Duration::from_micros(16_667);
/// How often to look at work on another thread, and for input where only a frame can find it.
pub const POLL_INTERVAL: Duration = Duration::from_millis(50);

/// An event reaches the screens a frame or two after it has woken the loop.
const WAKEFUL: Duration = Duration::from_millis(250);

pub struct Pacing {
    /// The soonest that anything has asked to be drawn again.
    wanted: Arc<Mutex<Duration>>,
    input: Option<x11::Queue>,
    stirred: Instant,
}

impl Pacing {
    /// Call it on the drawing thread, once the window is open.
    pub fn new(context: &Context) -> Self {
        let wanted = Arc::new(Mutex::new(Duration::ZERO));
        let shared = Arc::clone(&wanted);
        context.set_request_repaint_callback(move |request| {
            let mut wanted = shared.lock().unwrap_or_else(PoisonError::into_inner);
            *wanted = request.delay.min(*wanted);
        });
        Self { wanted, input: x11::Queue::find(), stirred: Instant::now() }
    }

    /// Notes that something has happened that the coming frames must show.
    pub fn stir(&mut self) {
        self.stirred = Instant::now();
    }

    /// Sleeps until the next frame is needed. `began` is when the last one began.
    pub fn wait(&mut self, began: Instant, quit: &CancelToken) {
        let wanted = std::mem::replace(
            &mut *self.wanted.lock().unwrap_or_else(PoisonError::into_inner),
            Duration::MAX,
        );
        let most = if self.input.is_some() { Duration::MAX } else { POLL_INTERVAL };
        std::thread::sleep(FRAME.saturating_sub(began.elapsed()));
        while self.stirred.elapsed() > WAKEFUL
            && began.elapsed() < wanted.min(most)
            && !quit.is_cancelled()
            // A gamepad's thread may ask for a frame meanwhile.
            && !self.wanted.lock().unwrap_or_else(PoisonError::into_inner).is_zero()
        {
            match self.input.as_ref().is_some_and(x11::Queue::has_events) {
                true => self.stir(),
                false => std::thread::sleep(FRAME),
            }
        }
    }
}

/// miniquad can block until there is input, but on X11 nothing else can then wake it, not even a
/// signal or the close button. So its queue of events is looked at from here.
#[cfg(target_os = "linux")]
#[allow(unsafe_code)]
mod x11 {
    use std::ffi::{c_int, c_void};
    use std::mem::transmute;

    use crate::gui::loaded_library::loaded_symbol;

    type Display = *mut c_void;
    type CurrentDisplay = unsafe extern "C" fn() -> Display;
    type Pending = unsafe extern "C" fn(Display) -> c_int;

    pub struct Queue(Display, Pending);

    impl Queue {
        /// Returns None unless the window draws through GLX.
        pub fn find() -> Option<Self> {
            let current = loaded_symbol(c"libGL.so.1", c"glXGetCurrentDisplay")?;
            let pending = loaded_symbol(c"libX11.so.6", c"XPending")?;
            // SAFETY: these are the signatures that GLX and Xlib give the two.
            let queue = unsafe {
                Self(
                    transmute::<*mut c_void, CurrentDisplay>(current)(),
                    transmute::<*mut c_void, Pending>(pending),
                )
            };
            (!queue.0.is_null()).then_some(queue)
        }

        pub fn has_events(&self) -> bool {
            // SAFETY: the display outlives the frame loop, and its pointer keeps us on that thread.
            unsafe { self.1(self.0) > 0 }
        }
    }
}

#[cfg(not(target_os = "linux"))]
mod x11 {
    pub enum Queue {}

    impl Queue {
        pub fn find() -> Option<Self> {
            None
        }

        pub fn has_events(&self) -> bool {
            match *self {}
        }
    }
}
