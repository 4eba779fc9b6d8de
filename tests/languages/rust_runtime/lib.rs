//! A stand-in for Kaitai Struct's Rust runtime, which is not published as a crate.
//!
//! It has only the part of that interface that our generated parsers call. It keeps the behaviour
//! that a spec can notice: a cloned stream has its own position, byte reads do not drop pending
//! bits, parents and roots are weak, and using an absent structure panics.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::ops::Deref;
use std::rc::{Rc, Weak};

#[derive(Debug)]
pub enum KError {
    Eof { requested: usize, available: usize },
    NoTerminatorFound,
    EmptyIterator,
    MissingParent,
    CastError,
    ValidationFailed(ValidationFailedError),
}

#[derive(Debug)]
pub struct ValidationFailedError {
    pub kind: ValidationKind,
    pub src_path: String,
}

#[derive(Debug)]
pub enum ValidationKind {
    NotEqual,
    LessThan,
    GreaterThan,
    NotAnyOf,
    Expr,
}

pub type KResult<T> = Result<T, KError>;

/// A structure that may be absent.
#[derive(Debug, Default, Clone)]
pub struct OptRc<T>(Option<Rc<T>>);

impl<T> OptRc<T> {
    pub fn is_none(&self) -> bool {
        self.0.is_none()
    }
}

impl<T> Deref for OptRc<T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.0.as_deref().expect("the structure is absent")
    }
}

/// A link to a root, a parent or the structure itself.
#[derive(Debug, Default, Clone)]
pub struct SharedType<T>(RefCell<Weak<T>>);

impl<T: 'static> SharedType<T> {
    pub fn get_value(&self) -> &RefCell<Weak<T>> {
        &self.0
    }

    pub fn get(&self) -> KResult<OptRc<T>> {
        let target = self.0.borrow().upgrade().ok_or(KError::MissingParent)?;
        Ok(OptRc(Some(target)))
    }

    pub fn set(&self, target: KResult<OptRc<T>>) {
        let target = target.ok().and_then(|target| target.0);
        self.0.replace(target.as_ref().map_or_else(Weak::new, Rc::downgrade));
    }

    /// A top-level structure is its own root and parent.
    fn to_itself(structure: Rc<dyn Any>) -> Self {
        let same = structure.downcast().ok();
        Self(RefCell::new(same.as_ref().map_or_else(Weak::new, Rc::downgrade)))
    }
}

pub trait KStruct: Default + 'static {
    type Root: KStruct;
    type Parent: KStruct;

    fn read<S: KStream>(
        this: &OptRc<Self>,
        io: &S,
        root: SharedType<Self::Root>,
        parent: SharedType<Self::Parent>,
    ) -> KResult<()>;

    fn read_into<S: KStream, T: KStruct>(
        io: &S,
        root: Option<SharedType<T::Root>>,
        parent: Option<SharedType<T::Parent>>,
    ) -> KResult<OptRc<T>> {
        Self::read_into_with_init(io, root, parent, &|_| Ok(()))
    }

    fn read_into_with_init<S: KStream, T: KStruct>(
        io: &S,
        root: Option<SharedType<T::Root>>,
        parent: Option<SharedType<T::Parent>>,
        set_params: &dyn Fn(&mut T) -> KResult<()>,
    ) -> KResult<OptRc<T>> {
        let mut blank = T::default();
        set_params(&mut blank)?;
        let shared = Rc::new(blank);
        let root = root.unwrap_or_else(|| SharedType::to_itself(shared.clone()));
        let parent = parent.unwrap_or_else(|| SharedType::to_itself(shared.clone()));
        let this = OptRc(Some(shared));
        T::read(&this, io, root, parent).map(|()| this)
    }
}

/// The parent of a type that has none, or several.
#[derive(Debug, Default, Clone)]
pub struct KStructUnit;

impl KStruct for KStructUnit {
    type Root = Self;
    type Parent = Self;

    fn read<S>(_: &OptRc<Self>, _: &S, _: SharedType<Self>, _: SharedType<Self>) -> KResult<()> {
        Ok(())
    }
}

#[derive(Debug, Default, Clone)]
pub struct BytesReader {
    data: Rc<Vec<u8>>,
    position: Cell<usize>,
    last_byte: Cell<u8>,
    pending_bits: Cell<u8>,
}

impl From<Vec<u8>> for BytesReader {
    fn from(data: Vec<u8>) -> Self {
        Self { data: Rc::new(data), ..Self::default() }
    }
}

impl BytesReader {
    /// The current byte, and how many of its bits come after the one being taken.
    fn take_bit(&self) -> KResult<(u64, u8)> {
        if self.pending_bits.get() == 0 {
            self.last_byte.set(self.read_u1()?);
            self.pending_bits.set(8);
        }
        self.pending_bits.set(self.pending_bits.get() - 1);
        Ok((self.last_byte.get().into(), self.pending_bits.get()))
    }
}

macro_rules! numbers {
    ($($convert:ident: $($name:ident $type:ty),+;)+) => {$($(
        fn $name(&self) -> KResult<$type> {
            Ok(<$type>::$convert(self.read_bytes(size_of::<$type>())?.try_into().unwrap()))
        }
    )+)+};
}

pub trait KStream {
    fn reader(&self) -> &BytesReader;

    fn clone(&self) -> BytesReader {
        Clone::clone(self.reader())
    }

    fn size(&self) -> usize {
        self.reader().data.len()
    }

    fn pos(&self) -> usize {
        self.reader().position.get()
    }

    fn seek(&self, position: usize) -> KResult<()> {
        self.reader().position.set(position);
        Ok(())
    }

    fn is_eof(&self) -> bool {
        self.reader().pending_bits.get() == 0 && self.pos() >= self.size()
    }

    fn align_to_byte(&self) -> KResult<()> {
        self.reader().pending_bits.set(0);
        Ok(())
    }

    fn read_bytes(&self, requested: usize) -> KResult<Vec<u8>> {
        let rest = self.reader().data.get(self.pos()..).unwrap_or_default();
        let bytes = rest.get(..requested).ok_or(KError::Eof { requested, available: rest.len() })?;
        self.seek(self.pos() + requested).map(|()| bytes.to_vec())
    }

    fn read_bytes_full(&self) -> KResult<Vec<u8>> {
        self.read_bytes(self.size().saturating_sub(self.pos()))
    }

    fn read_bytes_term(&self, end: u8, keep: bool, consume: bool, needed: bool) -> KResult<Vec<u8>> {
        let start = self.pos();
        match self.reader().data.iter().skip(start).position(|&byte| byte == end) {
            Some(length) => {
                let bytes = self.read_bytes(length + usize::from(keep))?;
                self.seek(start + length + usize::from(consume)).map(|()| bytes)
            }
            None if needed => Err(KError::NoTerminatorFound),
            None => self.read_bytes_full(),
        }
    }

    fn read_bits_int_be(&self, count: usize) -> KResult<u64> {
        (0..count).try_fold(0, |value, _| {
            let (byte, after) = self.reader().take_bit()?;
            Ok(value << 1 | byte >> after & 1)
        })
    }

    fn read_bits_int_le(&self, count: usize) -> KResult<u64> {
        (0..count).try_fold(0, |value, place| {
            let (byte, after) = self.reader().take_bit()?;
            Ok(value | (byte >> (7 - after) & 1) << place)
        })
    }

    numbers! {
        from_le_bytes: read_u1 u8, read_u2le u16, read_u4le u32, read_u8le u64;
        from_le_bytes: read_s1 i8, read_s2le i16, read_s4le i32, read_s8le i64;
        from_be_bytes: read_u2be u16, read_u4be u32, read_u8be u64, read_f4be f32;
        from_be_bytes: read_s2be i16, read_s4be i32, read_s8be i64;
    }
}

impl KStream for BytesReader {
    fn reader(&self) -> &BytesReader {
        self
    }
}

pub fn bytes_terminate(bytes: &Vec<u8>, end: u8, keep: bool) -> Vec<u8> {
    BytesReader::from(bytes.clone()).read_bytes_term(end, keep, true, false).unwrap()
}

pub fn bytes_to_str(bytes: &Vec<u8>, encoding: &str) -> KResult<String> {
    assert!(matches!(encoding, "ASCII" | "UTF-8"), "no decoder for {encoding}");
    Ok(String::from_utf8_lossy(bytes).into_owned())
}

pub fn process_xor_one(bytes: &[u8], key: u8) -> Vec<u8> {
    bytes.iter().map(|byte| byte ^ key).collect()
}

pub fn modulo(value: i64, divisor: i64) -> i64 {
    value.rem_euclid(divisor)
}
