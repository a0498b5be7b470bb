//! Stands in for glibc's allocator, and so sees every call that a loaded plugin makes, the
//! framework's included. With any other C library it counts nothing.

use std::cell::Cell;

thread_local! {
    static CALLS: Cell<usize> = const { Cell::new(0) };
}

#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod glibc {
    use std::ffi::{c_int, c_void};

    use super::CALLS;

    macro_rules! counted {
        ($($name:ident => $real:ident($($argument:ident: $type:ty),*) -> $result:ty;)*) => {$(
            unsafe extern "C" {
                fn $real($($argument: $type),*) -> $result;
            }

            #[unsafe(no_mangle)]
            unsafe extern "C" fn $name($($argument: $type),*) -> $result {
                CALLS.set(CALLS.get() + 1);
                // SAFETY: The caller's arguments go on to the function that it meant to call.
                unsafe { $real($($argument),*) }
            }
        )*};
    }

    counted! {
        malloc => __libc_malloc(size: usize) -> *mut c_void;
        calloc => __libc_calloc(count: usize, size: usize) -> *mut c_void;
        realloc => __libc_realloc(block: *mut c_void, size: usize) -> *mut c_void;
        memalign => __libc_memalign(alignment: usize, size: usize) -> *mut c_void;
        free => __libc_free(block: *mut c_void) -> ();
    }

    #[unsafe(no_mangle)]
    unsafe extern "C" fn posix_memalign(block: *mut *mut c_void, alignment: usize, size: usize) -> c_int {
        // SAFETY: The caller gives a place for the result.
        unsafe { *block = memalign(alignment, size) };
        0
    }
}

pub fn calls_in(work: impl FnOnce()) -> usize {
    let before = CALLS.get();
    work();
    CALLS.get() - before
}
