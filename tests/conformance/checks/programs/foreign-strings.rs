use std::ffi::{c_char, c_int, c_void, CStr, CString};
use std::ptr;

#[repr(C)]
pub struct Callback {
    call: unsafe extern "C" fn(*mut c_void, c_int) -> c_int,
    data: *mut c_void,
}

#[repr(C)]
#[derive(Clone, Copy)]
pub union Word {
    bytes: [u8; 4],
    number: u32,
}

extern "C" {
    fn strlen(text: *const c_char) -> usize;
}

unsafe extern "C" fn trampoline<F: FnMut(i32) -> i32>(data: *mut c_void, n: c_int) -> c_int {
    (*data.cast::<F>())(n)
}

pub fn callback<F: FnMut(i32) -> i32>(f: &mut F) -> Callback {
    Callback {
        call: trampoline::<F>,
        data: f as *mut F as *mut _,
    }
}

pub fn length(text: &str) -> Result<usize, std::ffi::NulError> {
    let owned = CString::new(text)?;
    Ok(unsafe { strlen(owned.as_ptr()) })
}

pub unsafe fn arguments(mut list: *const *const c_char) -> Vec<String> {
    let mut out = Vec::new();
    while !list.is_null() && *list != ptr::null() {
        out.push(CStr::from_ptr(*list).to_string_lossy().into());
        list = list.offset(1);
    }
    out
}

pub fn demo() -> (i32, bool) {
    let mut total = 0;
    let mut add = |n| {
        total += n;
        total
    };
    let Callback { call, data } = callback(&mut add);
    let probe = Word { number: 1 };
    unsafe {
        (
            call(data, 2),
            probe.bytes[0] == std::mem::transmute::<i8, u8>(1),
        )
    }
}
