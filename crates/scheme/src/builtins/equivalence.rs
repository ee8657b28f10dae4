//! Equivalence, and the searches of lists that use it: R5RS sections 6.1, 6.3.1 and 6.3.2.

use std::collections::HashSet;

use super::{Outcome, Primitive, System, pure, system};
use crate::{
    Error, Value,
    heap::{Heap, Object},
};

#[rustfmt::skip]
pub(super) static PRIMITIVES: &[Primitive] = &[
    system("(memv object list)", "The rest of the list from the first item that is eqv?, or #f.", |system, a| member(system, a, eqv)),
    system("(memq object list)", "The rest of the list from the first item that is eq?, or #f.", |system, a| member(system, a, eq)),
    system("(member object list)", "The rest of the list from the first item that is equal?, or #f.", |system, a| member(system, a, equal)),
    system("(assq key pairs)", "The first pair whose car is eq? to the key, or #f.", |system, a| associated(system, a, eq)),
    system("(assv key pairs)", "The first pair whose car is eqv? to the key, or #f.", |system, a| associated(system, a, eqv)),
    system("(assoc key pairs)", "The first pair whose car is equal? to the key, or #f.", |system, a| associated(system, a, equal)),
    pure("(eq? a b)", "Whether they are the very same object.", |_, a| Ok((a[0] == a[1]).into())),
    pure("(eqv? a b)", "Whether they are the same object, or equal numbers or characters.", |heap, a| Ok(is_eqv(heap, a[0], a[1]).into())),
    system("(equal? a b)", "Whether they have the same contents.", |system, a| equal(system, a[0], a[1]).map(Value::from)),
    pure("(not object)", "Whether it is #f.", |_, a| Ok((!a[0].is_true()).into())),
    pure("(boolean? object)", "Whether it is #t or #f.", |_, a| Ok(matches!(a[0], Value::TRUE | Value::FALSE).into())),
];

type Test = fn(&System, Value, Value) -> Result<bool, Error>;

fn is_eqv(heap: &Heap, a: Value, b: Value) -> bool {
    a == b
        || matches!((heap.object(a), heap.object(b)), (Some(Object::Number(a)), Some(Object::Number(b))) if a == b)
}

fn eq(_: &System, a: Value, b: Value) -> Result<bool, Error> {
    Ok(a == b)
}

fn eqv(system: &System, a: Value, b: Value) -> Result<bool, Error> {
    Ok(is_eqv(system.heap, a, b))
}

/// It ends on circular data too. Once a comparison is long, it remembers a sample of what it has
/// compared and skips those; on a cycle, the sample soon holds one.
fn equal(system: &System, a: Value, b: Value) -> Result<bool, Error> {
    const LONG: usize = 10_000;
    const SAMPLING: usize = 61;
    let heap = &*system.heap;
    let (mut next, mut pending, mut steps) = (Some((a, b)), Vec::new(), 0);
    let mut sample = None::<HashSet<(Value, Value)>>;
    while let Some((a, b)) = next.take().or_else(|| pending.pop()) {
        if a == b || sample.as_ref().is_some_and(|sample| sample.contains(&(a, b))) {
            continue;
        }
        steps += 1;
        let (pairs, objects) =
            (heap.as_pair(a).zip(heap.as_pair(b)), heap.object(a).zip(heap.object(b)));
        if steps % SAMPLING == 0 || objects.is_some() {
            system.check_stopped()?;
            heap.ensure_room::<[Value; 4]>(pending.len())?;
            if steps.max(pending.len()) > LONG {
                sample.get_or_insert_default().insert((a, b));
            }
        }
        match (pairs, objects) {
            (Some(((a, rest_a), (b, rest_b))), _) => {
                pending.extend((rest_a != rest_b).then_some((rest_a, rest_b)));
                next = Some((a, b));
            }
            (_, Some((Object::Vector(a), Object::Vector(b)))) if a.len() == b.len() => {
                pending.extend(a.iter().copied().zip(b.iter().copied()).filter(|(a, b)| a != b));
            }
            (_, Some((Object::String(a), Object::String(b)))) if a == b => {}
            _ if is_eqv(heap, a, b) => {}
            _ => return Ok(false),
        }
    }
    Ok(true)
}

/// The first pair of a list whose car is accepted, or `#f`.
fn find(heap: &Heap, list: Value, accept: impl Fn(Value) -> Result<bool, Error>) -> Outcome {
    const WHEN_TO_CHECK_FOR_A_CYCLE: usize = 100_000;
    let (mut rest, mut steps) = (list, 0);
    while let Some((item, next)) = heap.as_pair(rest) {
        if accept(item)? {
            return Ok(rest);
        }
        (rest, steps) = (next, steps + 1);
        if steps == WHEN_TO_CHECK_FOR_A_CYCLE {
            heap.length(list)?;
        }
    }
    if rest == Value::NIL { Ok(Value::FALSE) } else { Err(heap.expected("a list", list)) }
}

fn member(system: &System, arguments: &[Value], same: Test) -> Outcome {
    find(system.heap, arguments[1], |item| same(system, arguments[0], item))
}

fn associated(system: &System, arguments: &[Value], same: Test) -> Outcome {
    let heap = &*system.heap;
    let rest = find(heap, arguments[1], |entry| same(system, arguments[0], heap.pair(entry)?.0))?;
    Ok(heap.cars(rest).next().unwrap_or(Value::FALSE))
}
