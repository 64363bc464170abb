//! Every public path of the released libraries, with its type. If this stops compiling, so does
//! somebody's program. Add to it after a release, and never change what is here.
#![allow(clippy::type_complexity, reason = "the signatures are the point")]

use std::error::Error as StdError;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::io;
use std::ops::Index;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;

/// The traits that the compiler gives to plain data.
trait Plain: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe {}
impl<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe> Plain for T {}

macro_rules! implements {
    ($type:ty: $($bound:path),+) => {{
        fn check<T: $($bound +)+>() {}
        check::<$type>();
    }};
}

macro_rules! fields {
    ($type:ty { $($field:tt: $kind:ty),+ }) => {
        $(let _: fn($type) -> $kind = |value| value.$field;)+
    };
}

/// Without `..` at the end, these are all the cases that the enum may ever have.
macro_rules! cases {
    ($enum:ident: $($case:ident { $($field:tt: $kind:ty),* },)+ ..) => {
        $(let _ = || $enum::$case { $($field: any::<$kind>()),* };)+
    };
    ($enum:ident: $($case:ident { $($field:tt: $kind:ty),* }),+) => {
        cases!($enum: $($case { $($field: $kind),* },)+ ..);
        let _ = |value| match value { $($enum::$case { .. } => {})+ };
    };
}

fn any<T>() -> T {
    unreachable!("it stands only in closures that are never called")
}

mod files;
mod library;
mod pictures;
