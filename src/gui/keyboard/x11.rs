//! Recovers the positions of keys on X11.
//!
//! There miniquad names a key by what it types in the first layout, and calls it `Unknown` if a US
//! keyboard types no such thing. The server's keymap leads back from that name to the position.

use macroquad::input::KeyCode;

use super::layout::{KEY_COUNT, Layout, POSITIONS, us_position};
pub use server::Server;

/// What each of the [`POSITIONS`] can type, starting with its plain character in the first layout.
#[cfg_attr(not(target_os = "linux"), allow(dead_code))]
pub struct Keymap(pub [Vec<Option<char>>; KEY_COUNT]);

impl Keymap {
    pub fn layout(&self) -> Layout {
        Layout::new(self.0.each_ref().map(|characters| characters.first().copied().flatten()))
    }

    /// Lists the keys that miniquad calls `name`, and that can type `typed` if that is given.
    pub fn positions(&self, name: KeyCode, typed: Option<char>) -> Vec<KeyCode> {
        let fits = |characters: &[Option<char>]| {
            let plain = characters.first().copied().flatten();
            let own_name = match plain {
                Some('<') => KeyCode::World1,
                _ => plain.and_then(us_position).unwrap_or(KeyCode::Unknown),
            };
            // Caps Lock makes capitals, such as É, that the keymap does not list.
            let can_type = |typed: char| {
                characters.contains(&Some(typed)) || typed.to_lowercase().next() == plain
            };
            own_name == name && typed.is_none_or(can_type)
        };
        let keys = POSITIONS.into_iter().zip(&self.0);
        keys.filter(|(_, characters)| fits(characters)).map(|(position, _)| position).collect()
    }
}

#[cfg(target_os = "linux")]
#[allow(unsafe_code)]
mod server {
    use std::ffi::{c_char, c_int, c_ulong, c_void};
    use std::mem::transmute;

    use super::{KeyCode, Keymap, POSITIONS};
    use crate::gui::loaded_library::loaded_symbol;

    const FIRST_KEYCODE: u8 = 10;
    const SPACE_KEYCODE: u8 = 65;

    type Display = *mut c_void;
    type Open = unsafe extern "C" fn(*const c_char) -> Display;
    type GetMapping = unsafe extern "C" fn(Display, u8, c_int, *mut c_int) -> *mut c_ulong;
    type Free = unsafe extern "C" fn(*mut c_void) -> c_int;
    type QueryKeymap = unsafe extern "C" fn(Display, *mut u8) -> c_int;
    type ToUnicode = unsafe extern "C" fn(u32) -> u32;

    /// A connection of our own, which stays open for as long as the window.
    pub struct Server {
        display: Display,
        get_mapping: GetMapping,
        free: Free,
        query_keymap: QueryKeymap,
        to_unicode: ToUnicode,
    }

    /// The PC keycodes of the [`POSITIONS`], in their order.
    fn keycodes() -> impl Iterator<Item = u8> {
        (10..=21).chain(24..=35).chain(38..=49).chain(51..=61)
    }

    impl Server {
        /// Call it once the window is open.
        pub fn connect() -> Option<Self> {
            let xlib = |name| loaded_symbol(c"libX11.so.6", name);
            let to_unicode = loaded_symbol(c"libxkbcommon.so.0", c"xkb_keysym_to_utf32")?;
            // SAFETY: these are the signatures that Xlib and xkbcommon give the functions.
            let server = unsafe {
                Self {
                    get_mapping: transmute::<*mut c_void, GetMapping>(xlib(
                        c"XGetKeyboardMapping",
                    )?),
                    free: transmute::<*mut c_void, Free>(xlib(c"XFree")?),
                    query_keymap: transmute::<*mut c_void, QueryKeymap>(xlib(c"XQueryKeymap")?),
                    to_unicode: transmute::<*mut c_void, ToUnicode>(to_unicode),
                    display: transmute::<*mut c_void, Open>(xlib(c"XOpenDisplay")?)(
                        std::ptr::null(),
                    ),
                }
            };
            (!server.display.is_null()).then_some(server)
        }

        /// Returns None if the server does not number its keys as a PC does.
        pub fn keymap(&self) -> Option<Keymap> {
            let (count, mut width) = (SPACE_KEYCODE - FIRST_KEYCODE + 1, 0);
            // SAFETY: Xlib returns `width` keysyms for each key, which are copied and then freed.
            let characters: Vec<Option<char>> = unsafe {
                let list =
                    (self.get_mapping)(self.display, FIRST_KEYCODE, count.into(), &mut width);
                if list.is_null() {
                    return None;
                }
                let keysyms = std::slice::from_raw_parts(list, usize::from(count) * width as usize);
                let character = |&keysym| char::from_u32((self.to_unicode)(keysym as u32));
                let characters = keysyms.iter().map(|it| character(it).filter(|&c| c != '\0'));
                let characters = characters.collect();
                (self.free)(list.cast());
                characters
            };
            let of_key = |keycode: u8| {
                let start = usize::from(keycode - FIRST_KEYCODE) * width as usize;
                characters[start..start + width as usize].to_vec()
            };
            let keys = Vec::from_iter(keycodes().map(of_key)).try_into().ok()?;
            (of_key(SPACE_KEYCODE).first() == Some(&Some(' '))).then_some(Keymap(keys))
        }

        /// Lists the [`POSITIONS`] whose keys are down at this moment.
        pub fn keys_down(&self) -> Vec<KeyCode> {
            let mut bits = [0_u8; 32];
            // SAFETY: Xlib fills in 32 bytes.
            unsafe { (self.query_keymap)(self.display, bits.as_mut_ptr()) };
            let is_down = |keycode: u8| bits[usize::from(keycode / 8)] & (1 << (keycode % 8)) != 0;
            let keys = POSITIONS.into_iter().zip(keycodes());
            keys.filter(|&(_, keycode)| is_down(keycode)).map(|(position, _)| position).collect()
        }
    }
}

#[cfg(not(target_os = "linux"))]
mod server {
    use super::{KeyCode, Keymap};

    pub enum Server {}

    impl Server {
        pub fn connect() -> Option<Self> {
            None
        }

        pub fn keymap(&self) -> Option<Keymap> {
            match *self {}
        }

        pub fn keys_down(&self) -> Vec<KeyCode> {
            match *self {}
        }
    }
}
