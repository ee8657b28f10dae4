//! Pairs and lists: R5RS section 6.3.2.

use super::{Outcome, Primitive, pure};
use crate::{Error, Value, heap::Heap};

/// `cadr` and its kin, which spell their own path.
macro_rules! accessor {
    ($path:literal) => {
        pure(
            concat!("(c", $path, "r pair)"),
            "Takes car for each a and cdr for each d, from right to left.",
            |heap, a| follow(heap, a[0], $path),
        )
    };
}

#[rustfmt::skip]
pub(super) static PRIMITIVES: &[Primitive] = &[
    pure("(cons first rest)", "A new pair.", |heap, a| Ok(heap.cons(a[0], a[1]))),
    pure("(list item ...)", "A new list.", |heap, a| Ok(heap.list(a))),
    pure("(cons* item ... rest)", "The items consed onto the last argument.", |heap, a| Ok(heap.list_onto(&a[..a.len() - 1], a[a.len() - 1]))),
    pure("(append list ...)", "The lists joined into one.", append),
    pure("(pair? object)", "Whether it is a pair.", |_, a| Ok(a[0].is_pair().into())),
    pure("(null? object)", "Whether it is the empty list.", |_, a| Ok((a[0] == Value::NIL).into())),
    pure("(list? object)", "Whether it is a list that ends in the empty list.", |heap, a| Ok(matches!(heap.chain(a[0]), Some((_, Value::NIL))).into())),
    pure("(car pair)", "The first part of a pair: the first item of a list.", |heap, a| Ok(heap.pair(a[0])?.0)),
    pure("(cdr pair)", "The second part of a pair: the rest of a list.", |heap, a| Ok(heap.pair(a[0])?.1)),
    pure("(set-car! pair object)", "Changes the first part of a pair.", |heap, a| set_part(heap, a, 0)),
    pure("(set-cdr! pair object)", "Changes the second part of a pair.", |heap, a| set_part(heap, a, 1)),
    pure("(length list)", "The number of items.", |heap, a| heap.length(a[0]).map(Value::count)),
    pure("(reverse list)", "A new list in the opposite order.", reverse),
    pure("(list-tail list count)", "The list without its first items.", |heap, a| after(heap, a[0], a[1])),
    pure("(list-head list count)", "The first items of a list.", list_head),
    pure("(list-ref list index)", "The item at a position, counted from 0.", list_ref),
    pure("(list-copy list)", "A new list of the same items.", |heap, a| append(heap, &[a[0], Value::NIL])),
    pure("(last-pair list)", "The last pair of a list.", last_pair),
    pure("(make-list count [item])", "A list that repeats one item.", make_list),
    accessor!("aa"), accessor!("ad"), accessor!("da"), accessor!("dd"),
    accessor!("aaa"), accessor!("aad"), accessor!("ada"), accessor!("add"),
    accessor!("daa"), accessor!("dad"), accessor!("dda"), accessor!("ddd"),
    accessor!("aaaa"), accessor!("aaad"), accessor!("aada"), accessor!("aadd"),
    accessor!("adaa"), accessor!("adad"), accessor!("adda"), accessor!("addd"),
    accessor!("daaa"), accessor!("daad"), accessor!("dada"), accessor!("dadd"),
    accessor!("ddaa"), accessor!("ddad"), accessor!("ddda"), accessor!("dddd"),
];

fn follow(heap: &Heap, root: Value, path: &str) -> Outcome {
    path.bytes().rev().try_fold(root, |value, step| match heap.as_pair(value) {
        Some((car, cdr)) => Ok(if step == b'a' { car } else { cdr }),
        None => Err(heap.expected(&format!("a pair that has a c{path}r"), root)),
    })
}

fn set_part(heap: &mut Heap, arguments: &[Value], part: usize) -> Outcome {
    match heap.pair_mut(arguments[0]) {
        Some(pair) => pair[part] = arguments[1],
        None => return Err(heap.expected("a pair", arguments[0])),
    }
    Ok(Value::UNSPECIFIED)
}

fn append(heap: &mut Heap, arguments: &[Value]) -> Outcome {
    let Some((&last, lists)) = arguments.split_last() else { return Ok(Value::NIL) };
    let mut total = 0;
    lists.iter().rev().try_fold(last, |tail, &list| {
        let items = heap.items(list)?;
        total += items.len();
        heap.ensure_room::<[Value; 2]>(total)?;
        Ok(heap.list_onto(&items, tail))
    })
}

fn reverse(heap: &mut Heap, arguments: &[Value]) -> Outcome {
    Ok(heap.items(arguments[0])?.into_iter().fold(Value::NIL, |rest, item| heap.cons(item, rest)))
}

fn too_short(heap: &Heap, list: Value, position: Value) -> Error {
    Error::new(format!("{} is past the end of {}", heap.brief(position), heap.brief(list)))
}

fn after(heap: &Heap, list: Value, count: Value) -> Outcome {
    // No list is longer than this but a circular one, which must not be followed for ever.
    let steps =
        Some(heap.size(count)?).filter(|&steps| heap.ensure_room::<[Value; 2]>(steps).is_ok());
    steps
        .and_then(|steps| (0..steps).try_fold(list, |rest, _| Some(heap.as_pair(rest)?.1)))
        .ok_or_else(|| too_short(heap, list, count))
}

fn list_head(heap: &mut Heap, arguments: &[Value]) -> Outcome {
    after(heap, arguments[0], arguments[1])?;
    let items: Vec<Value> = heap.cars(arguments[0]).take(heap.size(arguments[1])?).collect();
    Ok(heap.list(&items))
}

fn list_ref(heap: &mut Heap, arguments: &[Value]) -> Outcome {
    let (list, index) = (arguments[0], arguments[1]);
    heap.cars(after(heap, list, index)?).next().ok_or_else(|| too_short(heap, list, index))
}

fn last_pair(heap: &mut Heap, arguments: &[Value]) -> Outcome {
    match heap.chain(arguments[0]) {
        Some((length @ 1.., _)) => after(heap, arguments[0], Value::count(length - 1)),
        _ => Err(heap.expected("a list that has a last item", arguments[0])),
    }
}

fn make_list(heap: &mut Heap, arguments: &[Value]) -> Outcome {
    let (count, item) =
        (heap.size(arguments[0])?, arguments.get(1).copied().unwrap_or(Value::UNSPECIFIED));
    heap.ensure_room::<[Value; 2]>(count)?;
    Ok((0..count).fold(Value::NIL, |rest, _| heap.cons(item, rest)))
}
