//! Symbols and strings: R5RS sections 6.3.3 and 6.3.5.

use std::{cmp::Ordering, convert::identity};

use super::{
    Comparison, Outcome, Primitive,
    characters::{downcase, upcase},
    ordered, pure,
};
use crate::{
    Error, Value,
    heap::{Heap, Object},
};

#[rustfmt::skip]
pub(super) static PRIMITIVES: &[Primitive] = &[
    pure("(symbol? object)", "Whether it is a symbol.", |_, a| Ok(a[0].as_symbol().is_some().into())),
    pure("(symbol->string symbol)", "Its name.", |heap, a| new(heap, heap.symbols.name(heap.symbol(a[0])?).chars().collect())),
    pure("(string->symbol string)", "The symbol with this name.", |heap, a| heap.text(a[0]).map(|name| heap.symbols.intern(&name).into())),
    pure("(string? object)", "Whether it is a string.", |heap, a| Ok(matches!(heap.object(a[0]), Some(Object::String(_))).into())),
    pure("(make-string length [char])", "A string that repeats one character.", make_string),
    pure("(string char ...)", "A string of these characters.", from_characters),
    pure("(string-length string)", "The number of characters.", |heap, a| Ok(Value::count(heap.characters(a[0])?.len()))),
    pure("(string-ref string index)", "The character at a position, counted from 0.", string_ref),
    pure("(string-set! string index char)", "Changes one character.", string_set),
    pure("(string-fill! string char)", "Changes every character.", |heap, a| fill(heap, a[0], 0..heap.characters(a[0])?.len(), a[1])),
    pure("(string=? string string ...)", "Whether they have the same characters.", |heap, a| ordered(a, |x, y| compare(heap, [x, y], identity), Ordering::is_eq)),
    pure("(string<? string string ...)", "Whether they are in increasing order.", |heap, a| ordered(a, |x, y| compare(heap, [x, y], identity), Ordering::is_lt)),
    pure("(string>? string string ...)", "Whether they are in decreasing order.", |heap, a| ordered(a, |x, y| compare(heap, [x, y], identity), Ordering::is_gt)),
    pure("(string<=? string string ...)", "Whether they never decrease.", |heap, a| ordered(a, |x, y| compare(heap, [x, y], identity), Ordering::is_le)),
    pure("(string>=? string string ...)", "Whether they never increase.", |heap, a| ordered(a, |x, y| compare(heap, [x, y], identity), Ordering::is_ge)),
    pure("(string-ci=? string string ...)", "string=?, ignoring case.", |heap, a| ordered(a, |x, y| compare(heap, [x, y], downcase), Ordering::is_eq)),
    pure("(string-ci<? string string ...)", "string<?, ignoring case.", |heap, a| ordered(a, |x, y| compare(heap, [x, y], downcase), Ordering::is_lt)),
    pure("(string-ci>? string string ...)", "string>?, ignoring case.", |heap, a| ordered(a, |x, y| compare(heap, [x, y], downcase), Ordering::is_gt)),
    pure("(string-ci<=? string string ...)", "string<=?, ignoring case.", |heap, a| ordered(a, |x, y| compare(heap, [x, y], downcase), Ordering::is_le)),
    pure("(string-ci>=? string string ...)", "string>=?, ignoring case.", |heap, a| ordered(a, |x, y| compare(heap, [x, y], downcase), Ordering::is_ge)),
    pure("(substring string start [end])", "The characters from start up to, but not including, end.", substring),
    pure("(string-append string ...)", "The strings joined into one.", string_append),
    pure("(string-copy string)", "A new string of the same characters.", |heap, a| mapped(heap, a[0], identity)),
    pure("(string-upcase string)", "The string in capital letters.", |heap, a| mapped(heap, a[0], upcase)),
    pure("(string-downcase string)", "The string in small letters.", |heap, a| mapped(heap, a[0], downcase)),
    pure("(string->list string)", "A list of its characters.", string_to_list),
    pure("(list->string list)", "A string of the characters in a list.", |heap, a| from_characters(heap, &heap.items(a[0])?)),
];

fn new(heap: &mut Heap, characters: Box<[char]>) -> Outcome {
    Ok(heap.allocate(Object::String(characters)))
}

fn make_string(heap: &mut Heap, arguments: &[Value]) -> Outcome {
    let length = heap.size(arguments[0])?;
    let character = arguments.get(1).map_or(Ok(' '), |&fill| heap.character(fill))?;
    heap.ensure_room::<char>(length)?;
    new(heap, vec![character; length].into())
}

fn from_characters(heap: &mut Heap, characters: &[Value]) -> Outcome {
    new(heap, characters.iter().map(|&value| heap.character(value)).collect::<Result<_, _>>()?)
}

fn mapped(heap: &mut Heap, string: Value, change: fn(char) -> char) -> Outcome {
    new(heap, heap.characters(string)?.iter().copied().map(change).collect())
}

fn string_ref(heap: &mut Heap, arguments: &[Value]) -> Outcome {
    let characters = heap.characters(arguments[0])?;
    Ok(characters[heap.index(arguments[1], characters.len())?].into())
}

fn string_set(heap: &mut Heap, arguments: &[Value]) -> Outcome {
    let index = heap.index(arguments[1], heap.characters(arguments[0])?.len())?;
    fill(heap, arguments[0], index..index + 1, arguments[2])
}

fn fill(
    heap: &mut Heap,
    string: Value,
    range: std::ops::Range<usize>,
    character: Value,
) -> Outcome {
    let character = heap.character(character)?;
    if let Some(Object::String(characters)) = heap.object_mut(string) {
        characters[range].fill(character);
    }
    Ok(Value::UNSPECIFIED)
}

fn compare(heap: &Heap, [a, b]: [Value; 2], fold: fn(char) -> char) -> Comparison {
    let folded = |string| Ok::<_, Error>(heap.characters(string)?.iter().copied().map(fold));
    Ok(Some(folded(a)?.cmp(folded(b)?)))
}

fn substring(heap: &mut Heap, arguments: &[Value]) -> Outcome {
    let characters = heap.characters(arguments[0])?;
    let length = characters.len();
    let end = arguments.get(2).map_or(Ok(length), |&end| heap.index(end, length + 1))?;
    new(heap, characters[heap.index(arguments[1], end + 1)?..end].into())
}

fn string_append(heap: &mut Heap, arguments: &[Value]) -> Outcome {
    let parts =
        arguments.iter().map(|&part| heap.characters(part)).collect::<Result<Vec<_>, _>>()?;
    heap.ensure_room::<char>(parts.iter().map(|part| part.len()).sum())?;
    new(heap, parts.concat().into())
}

fn string_to_list(heap: &mut Heap, arguments: &[Value]) -> Outcome {
    let characters = heap.characters(arguments[0])?;
    heap.ensure_room::<[Value; 2]>(characters.len())?;
    let items: Vec<Value> = characters.iter().map(|&character| character.into()).collect();
    Ok(heap.list(&items))
}
