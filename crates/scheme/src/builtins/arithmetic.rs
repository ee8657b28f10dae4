//! Arithmetic and order: R5RS section 6.2.5.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::{Comparison, Outcome, Primitive, System, ordered, pure, system};
use crate::{
    Error, Value,
    code::Binary,
    heap::Heap,
    number::{Number, Real, gcd},
};

#[rustfmt::skip]
pub(super) static PRIMITIVES: &[Primitive] = &[
    system("(+ number ...)", "The sum.", |system, a| fold(system, a, 0, Binary::Add, Number::add)),
    system("(* number ...)", "The product.", |system, a| fold(system, a, 1, Binary::Multiply, Number::multiply)),
    system("(- number number ...)", "The first less the others, or the negative of one alone.", subtract),
    system("(/ number number ...)", "The first divided by the others, or the reciprocal of one alone.", |system, a| fold(system, a, 1, Binary::Divide, Number::divide)),
    pure("(1+ number)", "One more.", |heap, a| combine(heap, a[0], Value::small(1), Binary::Add, Number::add)),
    pure("(1- number)", "One less.", |heap, a| combine(heap, a[0], Value::small(-1), Binary::Add, Number::add)),
    pure("(= number number ...)", "Whether they are all equal.", |heap, a| ordered(a, |x, y| equality(heap, x, y), Ordering::is_eq)),
    pure("(< real real ...)", "Whether they increase.", |heap, a| ordered(a, |x, y| compare(heap, x, y), Ordering::is_lt)),
    pure("(> real real ...)", "Whether they decrease.", |heap, a| ordered(a, |x, y| compare(heap, x, y), Ordering::is_gt)),
    pure("(<= real real ...)", "Whether they never decrease.", |heap, a| ordered(a, |x, y| compare(heap, x, y), Ordering::is_le)),
    pure("(>= real real ...)", "Whether they never increase.", |heap, a| ordered(a, |x, y| compare(heap, x, y), Ordering::is_ge)),
    pure("(zero? number)", "Whether it is zero.", |heap, a| Ok(heap.any_number(a[0])?.is_zero().into())),
    pure("(positive? real)", "Whether it is above zero.", |heap, a| Ok((compare(heap, a[0], Value::small(0))? == Some(Ordering::Greater)).into())),
    pure("(negative? real)", "Whether it is below zero.", |heap, a| Ok((compare(heap, a[0], Value::small(0))? == Some(Ordering::Less)).into())),
    pure("(odd? integer)", "Whether it is odd.", |heap, a| Ok(is_odd(heap, a[0])?.into())),
    pure("(even? integer)", "Whether it is even.", |heap, a| Ok((!is_odd(heap, a[0])?).into())),
    pure("(max real real ...)", "The greatest.", |heap, a| extreme(heap, a, Ordering::Greater)),
    pure("(min real real ...)", "The least.", |heap, a| extreme(heap, a, Ordering::Less)),
    pure("(abs real)", "The absolute value.", abs),
    pure("(quotient integer divisor)", "The quotient, rounded toward zero.", |heap, a| divide(heap, a, |n, d| n / d, |n, d| n / d)),
    pure("(remainder integer divisor)", "The remainder, with the sign of the first.", |heap, a| divide(heap, a, |n, d| n % d, |n, d| n % d)),
    pure("(modulo integer divisor)", "The remainder, with the sign of the divisor.", |heap, a| divide(heap, a, |n, d| n.mod_floor(&d), BigInt::mod_floor)),
    system("(gcd integer ...)", "The greatest common divisor.", |system, a| fold_integers(system, a, 0, gcd)),
    system("(lcm integer ...)", "The least common multiple.", |system, a| fold_integers(system, a, 1, lcm)),
];

type Operation = fn(&Number, &Number) -> Result<Number, Error>;

fn combine(heap: &mut Heap, a: Value, b: Value, quick: Binary, general: Operation) -> Outcome {
    quick.apply(a, b, heap).map(Ok).unwrap_or_else(|| {
        let result = general(&*heap.any_number(a)?, &*heap.any_number(b)?)?;
        Ok(heap.number(result))
    })
}

/// Combines from the left. Fewer than two arguments are combined with the identity.
fn fold(
    system: &mut System,
    arguments: &[Value],
    identity: i32,
    quick: Binary,
    general: Operation,
) -> Outcome {
    let (mut result, mut rest) = match arguments {
        [first, rest @ ..] if !rest.is_empty() => (*first, rest),
        _ => (Value::small(identity), arguments),
    };
    while let Some(next) = rest.first().and_then(|&next| quick.apply(result, next, system.heap)) {
        (result, rest) = (next, &rest[1..]);
    }
    let Some((&next, rest)) = rest.split_first() else { return Ok(result) };
    // The partial results stay off the heap, which cannot be collected meanwhile.
    let mut result = general(&*system.heap.any_number(result)?, &*system.heap.any_number(next)?)?;
    for &next in rest {
        system.check_stopped()?;
        result = general(&result, &*system.heap.any_number(next)?)?;
    }
    Ok(system.heap.number(result))
}

fn subtract(system: &mut System, arguments: &[Value]) -> Outcome {
    match arguments {
        // Not 0 - x, which would lose the sign of a zero.
        [only] => combine(system.heap, Value::small(-1), *only, Binary::Multiply, Number::multiply),
        _ => fold(system, arguments, 0, Binary::Subtract, Number::subtract),
    }
}

fn compare(heap: &Heap, a: Value, b: Value) -> Comparison {
    match a.to_f64().zip(b.to_f64()) {
        Some((a, b)) => Ok(a.partial_cmp(&b)),
        None => Ok(heap.real(a)?.compare(&heap.real(b)?)),
    }
}

fn equality(heap: &Heap, a: Value, b: Value) -> Comparison {
    Ok(heap.any_number(a)?.equals(&*heap.any_number(b)?).then_some(Ordering::Equal))
}

fn extreme(heap: &mut Heap, arguments: &[Value], wanted: Ordering) -> Outcome {
    let mut best = arguments[0];
    for &next in arguments {
        best = match compare(heap, next, best)? {
            Some(order) if order == wanted => next,
            Some(_) => best,
            None => f64::NAN.into(),
        };
    }
    let is_float = |value: &Value| value.as_float().is_some();
    Ok(if arguments.iter().any(is_float) && !is_float(&best) {
        heap.real(best)?.to_f64().into()
    } else {
        best
    })
}

fn abs(heap: &mut Heap, arguments: &[Value]) -> Outcome {
    match (arguments[0].as_fixnum(), arguments[0].as_float()) {
        (Some(integer), _) => Ok(heap.integer(integer.abs())),
        (_, Some(float)) => Ok(float.abs().into()),
        _ => Ok(heap.number(heap.real(arguments[0])?.abs().into())),
    }
}

/// A whole number, exact or not.
fn integer(heap: &Heap, value: Value) -> Result<BigInt, Error> {
    let integer = heap.as_number(value).and_then(|number| number.as_real()?.to_integer());
    integer.ok_or_else(|| heap.expected("an integer", value))
}

/// The result of an operation on integers: inexact if any of them was.
fn integer_result(heap: &mut Heap, result: BigInt, arguments: &[Value]) -> Outcome {
    let exact = arguments.iter().all(|argument| argument.as_float().is_none());
    Ok(heap.number(Real::integer(result)?.exact_if(exact).into()))
}

fn is_odd(heap: &Heap, value: Value) -> Result<bool, Error> {
    value.as_fixnum().map_or_else(|| Ok(integer(heap, value)?.is_odd()), |small| Ok(small.is_odd()))
}

fn divide(
    heap: &mut Heap,
    arguments: &[Value],
    quick: fn(i64, i64) -> i64,
    general: fn(&BigInt, &BigInt) -> BigInt,
) -> Outcome {
    if let Some((n, d)) = arguments[0].as_fixnum().zip(arguments[1].as_fixnum().filter(|&d| d != 0))
    {
        return Ok(heap.integer(quick(n, d)));
    }
    let (n, d) = (integer(heap, arguments[0])?, integer(heap, arguments[1])?);
    if d.is_zero() {
        return Err(Error::new("division by zero"));
    }
    integer_result(heap, general(&n, &d), arguments)
}

fn lcm(a: &BigInt, b: &BigInt) -> Result<BigInt, Error> {
    if a.is_zero() {
        return Ok(BigInt::ZERO);
    }
    Real::checked((a / gcd(a, b)? * b).abs())
}

fn fold_integers(
    system: &mut System,
    arguments: &[Value],
    identity: i32,
    operation: fn(&BigInt, &BigInt) -> Result<BigInt, Error>,
) -> Outcome {
    let mut result = identity.into();
    for &argument in arguments {
        system.check_stopped()?;
        result = operation(&result, &integer(system.heap, argument)?)?;
    }
    integer_result(system.heap, result, arguments)
}
