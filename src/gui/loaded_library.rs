//! Finds functions in the X11 and OpenGL libraries that miniquad has loaded.

use std::ffi::{CStr, c_void};

#[allow(unsafe_code)]
pub fn loaded_symbol(library: &CStr, name: &CStr) -> Option<*mut c_void> {
    // SAFETY: both are C strings, and RTLD_NOLOAD runs no library's code.
    let symbol = unsafe {
        let handle = libc::dlopen(library.as_ptr(), libc::RTLD_LAZY | libc::RTLD_NOLOAD);
        (!handle.is_null()).then(|| libc::dlsym(handle, name.as_ptr()))
    };
    symbol.filter(|symbol| !symbol.is_null())
}
