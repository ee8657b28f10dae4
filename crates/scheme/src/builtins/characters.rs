//! Characters: R5RS section 6.3.4.

use std::{cmp::Ordering, convert::identity};

use super::{Comparison, Outcome, Primitive, ordered, pure};
use crate::{Value, heap::Heap};

#[rustfmt::skip]
pub(super) static PRIMITIVES: &[Primitive] = &[
    pure("(char? object)", "Whether it is a character.", |_, a| Ok(a[0].as_character().is_some().into())),
    pure("(char=? char char ...)", "Whether they are the same.", |heap, a| ordered(a, |x, y| compare(heap, [x, y], identity), Ordering::is_eq)),
    pure("(char<? char char ...)", "Whether their codes increase.", |heap, a| ordered(a, |x, y| compare(heap, [x, y], identity), Ordering::is_lt)),
    pure("(char>? char char ...)", "Whether their codes decrease.", |heap, a| ordered(a, |x, y| compare(heap, [x, y], identity), Ordering::is_gt)),
    pure("(char<=? char char ...)", "Whether their codes never decrease.", |heap, a| ordered(a, |x, y| compare(heap, [x, y], identity), Ordering::is_le)),
    pure("(char>=? char char ...)", "Whether their codes never increase.", |heap, a| ordered(a, |x, y| compare(heap, [x, y], identity), Ordering::is_ge)),
    pure("(char-ci=? char char ...)", "char=?, ignoring case.", |heap, a| ordered(a, |x, y| compare(heap, [x, y], downcase), Ordering::is_eq)),
    pure("(char-ci<? char char ...)", "char<?, ignoring case.", |heap, a| ordered(a, |x, y| compare(heap, [x, y], downcase), Ordering::is_lt)),
    pure("(char-ci>? char char ...)", "char>?, ignoring case.", |heap, a| ordered(a, |x, y| compare(heap, [x, y], downcase), Ordering::is_gt)),
    pure("(char-ci<=? char char ...)", "char<=?, ignoring case.", |heap, a| ordered(a, |x, y| compare(heap, [x, y], downcase), Ordering::is_le)),
    pure("(char-ci>=? char char ...)", "char>=?, ignoring case.", |heap, a| ordered(a, |x, y| compare(heap, [x, y], downcase), Ordering::is_ge)),
    pure("(char-alphabetic? char)", "Whether it is a letter.", |heap, a| Ok(heap.character(a[0])?.is_alphabetic().into())),
    pure("(char-numeric? char)", "Whether it is a digit.", |heap, a| Ok(heap.character(a[0])?.is_numeric().into())),
    pure("(char-whitespace? char)", "Whether it is white space.", |heap, a| Ok(heap.character(a[0])?.is_whitespace().into())),
    pure("(char-upper-case? char)", "Whether it is a capital letter.", |heap, a| Ok(heap.character(a[0])?.is_uppercase().into())),
    pure("(char-lower-case? char)", "Whether it is a small letter.", |heap, a| Ok(heap.character(a[0])?.is_lowercase().into())),
    pure("(char-upcase char)", "The capital letter.", |heap, a| Ok(upcase(heap.character(a[0])?).into())),
    pure("(char-downcase char)", "The small letter.", |heap, a| Ok(downcase(heap.character(a[0])?).into())),
    pure("(char->integer char)", "Its Unicode code point.", |heap, a| Ok(Value::count(heap.character(a[0])? as usize))),
    pure("(integer->char code)", "The character with this Unicode code point.", from_code),
];

/// A character whose other case takes several, such as ß, stays as it is.
fn single(mut other_case: impl ExactSizeIterator<Item = char>) -> Option<char> {
    other_case.next().filter(|_| other_case.len() == 0)
}

pub(super) fn upcase(character: char) -> char {
    single(character.to_uppercase()).unwrap_or(character)
}

pub(super) fn downcase(character: char) -> char {
    single(character.to_lowercase()).unwrap_or(character)
}

fn compare(heap: &Heap, [a, b]: [Value; 2], fold: fn(char) -> char) -> Comparison {
    Ok(Some(fold(heap.character(a)?).cmp(&fold(heap.character(b)?))))
}

fn from_code(heap: &mut Heap, arguments: &[Value]) -> Outcome {
    let character = arguments[0].as_fixnum().and_then(|code| char::from_u32(code.try_into().ok()?));
    character.map(Value::from).ok_or_else(|| heap.expected("a Unicode code point", arguments[0]))
}
