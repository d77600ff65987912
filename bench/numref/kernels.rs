//! The measured loops around Rust's `core`, in the layout of kernel.h. It has no saturating cast
//! and no lerp, and its integer midpoint is another function.

type Function = unsafe extern "C" fn(*mut u8, *const u8, *const u8, *const u8, usize);

#[repr(C)]
pub struct Kernel(*const u8, Option<Function>, Option<Function>, [usize; 4]);

macro_rules! kernel {
    ($name:literal, $method:ident, $t:ty, $link:expr) => {{
        unsafe extern "C" fn each(
            out: *mut u8,
            a: *const u8,
            b: *const u8,
            _: *const u8,
            n: usize,
        ) {
            let (out, a, b) = (out.cast::<$t>(), a.cast::<$t>(), b.cast::<$t>());
            for i in 0..n {
                *out.add(i) = (*a.add(i)).$method(*b.add(i));
            }
        }
        unsafe extern "C" fn chain(
            out: *mut u8,
            a: *const u8,
            b: *const u8,
            _: *const u8,
            n: usize,
        ) {
            let (a, b) = (a.cast::<$t>(), b.cast::<$t>());
            let link: fn($t, $t) -> $t = $link;
            let mut x = 0 as $t;
            for i in 0..n {
                x = link(x, *a.add(i)).$method(*b.add(i));
            }
            *out.cast::<$t>() = x;
        }
        let name = concat!($name, ".", stringify!($t), "\0");
        Kernel(name.as_ptr(), Some(each), Some(chain), [0; 4])
    }};
}

macro_rules! table {
    ($($t:ty)*) => {
        vec![
            $(kernel!("add_sat", saturating_add, $t, |x, a| x.wrapping_add(a)),
              kernel!("sub_sat", saturating_sub, $t, |x, a| x.wrapping_add(a)),
              kernel!("mul_sat", saturating_mul, $t, |x, a| x.wrapping_add(a)),
              kernel!("div_sat", saturating_div, $t, |x, a| x.wrapping_add(a)),)*
            kernel!("midpoint", midpoint, f32, |x, _| x),
            kernel!("midpoint", midpoint, f64, |x, _| x),
            Kernel(std::ptr::null(), None, None, [0; 4]),
        ]
    };
}

#[no_mangle]
pub extern "C" fn kernels() -> *const Kernel {
    table!(i8 u8 i16 u16 i32 u32 i64 u64 i128 u128)
        .leak()
        .as_ptr()
}
