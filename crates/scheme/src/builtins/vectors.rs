//! Vectors: R5RS section 6.3.6.

use std::ops::Range;

use super::{Outcome, Primitive, pure};
use crate::{
    Value,
    heap::{Heap, Object},
};

#[rustfmt::skip]
pub(super) static PRIMITIVES: &[Primitive] = &[
    pure("(vector? object)", "Whether it is a vector.", |heap, a| Ok(matches!(heap.object(a[0]), Some(Object::Vector(_))).into())),
    pure("(make-vector length [item])", "A vector that repeats one item.", make_vector),
    pure("(vector item ...)", "A vector of these items.", |heap, a| Ok(heap.allocate(Object::Vector(a.into())))),
    pure("(vector-length vector)", "The number of items.", |heap, a| Ok(Value::count(heap.vector(a[0])?.len()))),
    pure("(vector-ref vector index)", "The item at a position, counted from 0.", vector_ref),
    pure("(vector-set! vector index item)", "Changes one item.", vector_set),
    pure("(vector-fill! vector item)", "Changes every item.", |heap, a| fill(heap, a[0], 0..heap.vector(a[0])?.len(), a[1])),
    pure("(vector->list vector)", "A list of its items.", vector_to_list),
    pure("(list->vector list)", "A vector of the items of a list.", |heap, a| Ok(heap.allocate(Object::Vector(heap.items(a[0])?.into())))),
];

fn make_vector(heap: &mut Heap, arguments: &[Value]) -> Outcome {
    let length = heap.size(arguments[0])?;
    heap.ensure_room::<Value>(length)?;
    let item = arguments.get(1).copied().unwrap_or(Value::UNSPECIFIED);
    Ok(heap.allocate(Object::Vector(vec![item; length].into())))
}

fn vector_ref(heap: &mut Heap, arguments: &[Value]) -> Outcome {
    let items = heap.vector(arguments[0])?;
    Ok(items[heap.index(arguments[1], items.len())?])
}

fn vector_set(heap: &mut Heap, arguments: &[Value]) -> Outcome {
    let index = heap.index(arguments[1], heap.vector(arguments[0])?.len())?;
    fill(heap, arguments[0], index..index + 1, arguments[2])
}

fn fill(heap: &mut Heap, vector: Value, range: Range<usize>, item: Value) -> Outcome {
    if let Some(Object::Vector(items)) = heap.object_mut(vector) {
        items[range].fill(item);
    }
    Ok(Value::UNSPECIFIED)
}

fn vector_to_list(heap: &mut Heap, arguments: &[Value]) -> Outcome {
    let items = heap.vector(arguments[0])?;
    heap.ensure_room::<[Value; 2]>(items.len())?;
    let items = items.to_vec();
    Ok(heap.list(&items))
}
