//! Turns parsed structures into JSON, with bytes in hexadecimal.

use kaitai::{BytesReader, KResult, KStruct, OptRc};
use serde_json::{Map, Value};

pub trait Plain {
    fn plain(&self) -> KResult<Value>;
}

impl Plain for Vec<u8> {
    fn plain(&self) -> KResult<Value> {
        Ok(self.iter().map(|byte| format!("{byte:02x}")).collect::<String>().into())
    }
}

impl<T: Plain> Plain for OptRc<T> {
    fn plain(&self) -> KResult<Value> {
        if self.is_none() { Ok(Value::Null) } else { T::plain(self) }
    }
}

impl<T: Plain> Plain for Vec<OptRc<T>> {
    fn plain(&self) -> KResult<Value> {
        self.iter().map(Plain::plain).collect()
    }
}

impl<T: Plain> Plain for Option<T> {
    fn plain(&self) -> KResult<Value> {
        self.as_ref().map_or(Ok(Value::Null), Plain::plain)
    }
}

impl Plain for Vec<Vec<u8>> {
    fn plain(&self) -> KResult<Value> {
        self.iter().map(Plain::plain).collect()
    }
}

macro_rules! simple {
    ($($type:ty),*) => {$(
        impl Plain for $type {
            fn plain(&self) -> KResult<Value> {
                Ok(self.clone().into())
            }
        }
    )*};
}
simple!(bool, u8, u16, u32, u64, i8, i16, i32, i64, f32, String, Vec<u16>, Vec<u32>);

macro_rules! enumeration {
    ($type:ty) => {
        impl Plain for $type {
            fn plain(&self) -> KResult<Value> {
                Ok(i64::from(self).into())
            }
        }
    };
}

macro_rules! switch {
    ($type:ty: $($variant:ident)*) => {
        impl Plain for $type {
            fn plain(&self) -> KResult<Value> {
                match self {
                    $(Self::$variant(value) => value.plain(),)*
                }
            }
        }
    };
}

// An instance is read when it is asked for, so its accessor comes with a `?`.
macro_rules! structure {
    ($type:ty: $($member:ident[$($fallible:tt)?])*) => {
        impl Plain for $type {
            fn plain(&self) -> KResult<Value> {
                #[allow(unused_mut)]
                let mut members = Map::new();
                $(members.insert(stringify!($member).into(), self.$member()$($fallible)?.plain()?);)*
                Ok(members.into())
            }
        }
    };
}

macro_rules! parsers {
    ($($id:ident $type:ty,)*) => {
        /// All that the spec with this id reads from the stream; None if there is no such spec.
        pub fn read_as(id: &str, stream: &BytesReader) -> KResult<Option<Value>> {
            match id {
                $(stringify!($id) => <$type>::read_into::<_, $type>(stream, None, None)?.plain().map(Some),)*
                _ => Ok(None),
            }
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/types.rs"));
