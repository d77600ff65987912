//! The `saturating_*` methods of `core`. The structures restate numcert/shim.h.
//!
//! The shim offers `saturating_add`, `_sub`, `_mul` and `_div` on `i8` to `u128`, in every form.
//! As `q` suites it offers `saturating_neg`, `saturating_abs`, their `wrapping_` forms,
//! `unsigned_abs`, and `as` from a float. It does not offer Rust's `midpoint`, which rounds
//! differently from P0811's.

mod q;

use std::os::raw::{c_char, c_void};
use std::ptr::null;

type Operand = *const c_void;
type Batch = unsafe extern "C" fn(*mut c_void, Operand, Operand, Operand, usize, *const c_void);

const ABI_VERSION: u32 = 1;
const LOOP: u32 = 0;
const SCALAR: u32 = 1;
const CONSTANT: u32 = 2;

#[repr(C)]
struct Entry {
    suite: *const c_char,
    batch: Batch,
    context: *const c_void,
    result: [u32; 4], // all zero: the type that the suite prescribes
    form: u32,
    constant_operand: u32,
    constants: *const c_void,
    constant_count: usize,
    variant: *const c_char,
}

#[repr(C)]
pub struct Descriptor {
    abi_version: u32,
    size: u32,
    entry_size: u32,
    entry_count: u32,
    entries: *const Entry,
    name: *const c_char,
    version: *const c_char,
    compiler: *const c_char,
    flags: *const c_char,
    error: *const c_char,
}

trait Integer: Copy + PartialEq + 'static {
    /// Constant operands: every value of an 8-bit type, and 16 edge values of a wider one.
    const CONSTANTS: &'static [Self];
}

/// One method of one integer type.
trait Operation {
    type Int: Integer;
    const SUITE: &'static str;
    fn apply(a: Self::Int, b: Self::Int) -> Self::Int;
}

#[inline(never)]
fn out_of_line<O: Operation>(a: O::Int, b: O::Int) -> O::Int {
    O::apply(a, b)
}

/// Uses raw pointers throughout, since `out` may be `a`.
unsafe extern "C" fn batch<O: Operation, const FORM: u32>(
    out: *mut c_void,
    a: Operand,
    b: Operand,
    _: Operand,
    n: usize,
    _: *const c_void,
) {
    let (out, a, b) = (out as *mut O::Int, a as *const O::Int, b as *const O::Int);
    for i in 0..n {
        let (a, b) = (*a.add(i), *b.add(i));
        *out.add(i) = if FORM == LOOP {
            O::apply(a, b)
        } else {
            out_of_line::<O>(a, b)
        };
    }
}

/// The operation with a constant as operand `WHICH`, and `x` as the other.
fn with_constant<O: Operation, const WHICH: u32, const K: usize>(x: O::Int) -> O::Int {
    let constant = Constant::<O::Int, K>::VALUE;
    if WHICH == 0 {
        O::apply(constant, x)
    } else {
        O::apply(x, constant)
    }
}

struct Constant<T, const K: usize>(T);
impl<T: Integer, const K: usize> Constant<T, K> {
    const VALUE: T = T::CONSTANTS[K];
}

/// `context` is an array of `with_constant` functions, in the order of the constants.
unsafe extern "C" fn constant_batch<T: Integer, const WHICH: u32>(
    out: *mut c_void,
    a: Operand,
    b: Operand,
    _: Operand,
    n: usize,
    context: *const c_void,
) {
    let (constant, other) = if WHICH == 0 { (a, b) } else { (b, a) };
    let constant = *(constant as *const T);
    let k = T::CONSTANTS
        .iter()
        .position(|&x| x == constant)
        .expect("not a listed constant");
    let function = *(context as *const fn(T) -> T).add(k);
    for i in 0..n {
        *(out as *mut T).add(i) = function(*(other as *const T).add(i));
    }
}

/// `suite` ends in a zero byte.
fn entry(suite: &'static str, form: u32, batch: Batch) -> Entry {
    Entry {
        suite: suite.as_ptr() as *const c_char,
        batch,
        context: null(),
        result: [0; 4],
        form,
        constant_operand: 0,
        constants: null(),
        constant_count: 0,
        variant: null(),
    }
}

type Unary<O> = fn(<O as Operation>::Int) -> <O as Operation>::Int;

fn constant_entry<O: Operation, const WHICH: u32>(functions: &'static [Unary<O>]) -> Entry {
    Entry {
        context: functions.as_ptr() as *const c_void,
        constant_operand: WHICH,
        constants: O::Int::CONSTANTS.as_ptr() as *const c_void,
        constant_count: functions.len(),
        ..entry(O::SUITE, CONSTANT, constant_batch::<O::Int, WHICH>)
    }
}

/// An array of the functions for each constant, in rows of 16.
macro_rules! functions {
    ($O:ty, $which:literal, [$($row:literal)*]) => {{
        static ROWS: &[[Unary<$O>; 16]] =
            &[$(functions!($O, $which, $row, [0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15])),*];
        // The rows stay in constant memory, where the prover can follow a call through them.
        unsafe { std::slice::from_raw_parts(ROWS.as_ptr() as *const Unary<$O>, ROWS.len() * 16) }
    }};
    ($O:ty, $which:literal, $row:literal, [$($k:literal)*]) => {
        [$(with_constant::<$O, $which, { $row * 16 + $k }>),*]
    };
}

macro_rules! offer {
    ($entries:ident, $T:ident, $rows:tt, $($suite:literal $method:ident)*) => {$({
        struct Op;
        impl Operation for Op {
            type Int = $T;
            const SUITE: &'static str = concat!($suite, stringify!($T), "\0");
            #[inline(always)]
            fn apply(a: $T, b: $T) -> $T {
                a.$method(b)
            }
        }
        $entries.push(entry(Op::SUITE, LOOP, batch::<Op, LOOP>));
        $entries.push(entry(Op::SUITE, SCALAR, batch::<Op, SCALAR>));
        $entries.push(constant_entry::<Op, 0>(functions!(Op, 0, $rows)));
        $entries.push(constant_entry::<Op, 1>(functions!(Op, 1, $rows)));
    })*};
}

macro_rules! offer_types {
    ($entries:ident, $rows:tt, $($T:ident)*) => {$(
        offer!($entries, $T, $rows, "add_sat." saturating_add "sub_sat." saturating_sub
                                    "mul_sat." saturating_mul "div_sat." saturating_div);
    )*};
}

macro_rules! byte_types {
    ($($T:ident)*) => {$(
        impl Integer for $T {
            const CONSTANTS: &'static [$T] = &{
                let (mut values, mut k) = ([0; 256], 0);
                while k < 256 {
                    values[k] = k as $T;
                    k += 1;
                }
                values
            };
        }
    )*};
}
byte_types!(i8 u8);

macro_rules! wide_types {
    ($($T:ident)*) => {$(
        impl Integer for $T {
            const CONSTANTS: &'static [$T] = {
                const TOP: $T = 1 << ($T::BITS - 1);
                const ROOT: $T = 1 << ($T::BITS / 2);
                const QUARTER: $T = 1 << ($T::BITS - 2);
                &[0, 1, 2, 3, 7, 10, 127, 255, !0, !1, ROOT, QUARTER, !TOP - 1, !TOP, TOP, TOP + 1]
            };
        }
    )*};
}
wide_types!(i16 u16 i32 u32 i64 u64 i128 u128);

#[no_mangle]
pub extern "C" fn numcert_shim() -> *const Descriptor {
    let mut entries = Vec::new();
    offer_types!(entries, [0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15], i8 u8);
    offer_types!(entries, [0], i16 u16 i32 u32 i64 u64 i128 u128);
    q::offer_all(&mut entries);
    Box::leak(Box::new(Descriptor {
        abi_version: ABI_VERSION,
        size: std::mem::size_of::<Descriptor>() as u32,
        entry_size: std::mem::size_of::<Entry>() as u32,
        entry_count: entries.len() as u32,
        entries: entries.leak().as_ptr(),
        name: b"Rust core\0".as_ptr() as *const c_char,
        version: null(),
        compiler: null(),
        flags: null(),
        error: null(),
    }))
}
