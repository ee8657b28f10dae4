//! The kinds of number, their parts and their functions: R5RS sections 6.2.5 and 6.2.6.

use num_bigint::BigInt;

use super::{Outcome, Primitive, pure};
use crate::{
    Error, Value,
    heap::Heap,
    number::{Function, Number, Real, Rounding, Terms},
};

#[rustfmt::skip]
pub(super) static PRIMITIVES: &[Primitive] = &[
    pure("(number? object)", "Whether it is a number.", |heap, a| Ok(heap.as_number(a[0]).is_some().into())),
    pure("(complex? object)", "Whether it is a number.", |heap, a| Ok(heap.as_number(a[0]).is_some().into())),
    pure("(real? object)", "Whether it is a number with no imaginary part.", |heap, a| is_real(heap, a[0], |_| true)),
    pure("(rational? object)", "Whether it is a finite real number.", |heap, a| is_real(heap, a[0], Real::is_finite)),
    pure("(integer? object)", "Whether it is a whole number, exact or not.", |heap, a| is_real(heap, a[0], |x| x.to_integer().is_some())),
    pure("(exact? number)", "Whether it is exact.", |heap, a| Ok(heap.any_number(a[0])?.is_exact().into())),
    pure("(inexact? number)", "Whether it is a floating-point number.", |heap, a| Ok((!heap.any_number(a[0])?.is_exact()).into())),
    pure("(exact->inexact number)", "The nearest floating-point number.", |heap, a| map(heap, a[0], |z| Ok(z.inexact()))),
    pure("(inexact->exact number)", "The exact number of the same value.", |heap, a| map(heap, a[0], Number::exact)),
    pure("(numerator rational)", "The numerator, in lowest terms.", |heap, a| term(heap, a[0], |terms| terms.0)),
    pure("(denominator rational)", "The denominator, in lowest terms.", |heap, a| term(heap, a[0], |terms| terms.1)),
    pure("(floor real)", "Rounds down.", |heap, a| round(heap, a[0], Rounding::Floor)),
    pure("(ceiling real)", "Rounds up.", |heap, a| round(heap, a[0], Rounding::Ceiling)),
    pure("(truncate real)", "Rounds toward zero.", |heap, a| round(heap, a[0], Rounding::Truncate)),
    pure("(round real)", "Rounds to the nearest integer, and from half way to the even one.", |heap, a| round(heap, a[0], Rounding::Round)),
    pure("(rationalize real tolerance)", "The simplest fraction within the tolerance.", |heap, a| Ok(heap.number(heap.real(a[0])?.rationalize(&heap.real(a[1])?)?.into()))),
    pure("(exp number)", "e to this power.", |heap, a| apply(heap, a[0], Function::Exp)),
    pure("(log number)", "The natural logarithm.", |heap, a| apply(heap, a[0], Function::Log)),
    pure("(sin radians)", "The sine.", |heap, a| apply(heap, a[0], Function::Sin)),
    pure("(cos radians)", "The cosine.", |heap, a| apply(heap, a[0], Function::Cos)),
    pure("(tan radians)", "The tangent.", |heap, a| apply(heap, a[0], Function::Tan)),
    pure("(asin number)", "The arcsine, in radians.", |heap, a| apply(heap, a[0], Function::Asin)),
    pure("(acos number)", "The arccosine, in radians.", |heap, a| apply(heap, a[0], Function::Acos)),
    pure("(atan y [x])", "The arctangent of y, or the angle of the point (x, y), in radians.", atan),
    pure("(sqrt number)", "The square root, exact where it can be.", sqrt),
    pure("(expt base power)", "The base raised to the power.", |heap, a| Ok(heap.number(heap.any_number(a[0])?.expt(&*heap.any_number(a[1])?)?))),
    pure("(make-rectangular real imaginary)", "The complex number with these parts.", |heap, a| Ok(heap.number(Number::rectangular(heap.real(a[0])?, heap.real(a[1])?)))),
    pure("(make-polar magnitude angle)", "The complex number with this magnitude and angle.", |heap, a| Ok(heap.number(Number::polar(heap.real(a[0])?, &heap.real(a[1])?)))),
    pure("(real-part number)", "The real part.", |heap, a| map(heap, a[0], |z| Ok(z.parts().0.clone().into()))),
    pure("(imag-part number)", "The imaginary part.", |heap, a| map(heap, a[0], |z| Ok(z.parts().1.clone().into()))),
    pure("(magnitude number)", "The distance from zero.", |heap, a| map(heap, a[0], |z| Ok(z.magnitude()?.into()))),
    pure("(angle number)", "The angle from the positive real axis, in radians.", |heap, a| map(heap, a[0], |z| Ok(z.angle().into()))),
    pure("(number->string number [radix])", "The number as text.", |heap, a| Ok(heap.string(&heap.any_number(a[0])?.to_text(radix(heap, a)?)))),
    pure("(string->number string [radix])", "The number that the text stands for, or #f.", string_to_number),
];

fn is_real(heap: &Heap, value: Value, test: fn(&Real) -> bool) -> Outcome {
    Ok(heap.as_number(value).is_some_and(|number| number.as_real().is_some_and(test)).into())
}

fn map(
    heap: &mut Heap,
    value: Value,
    function: impl Fn(&Number) -> Result<Number, Error>,
) -> Outcome {
    Ok(heap.number(function(&*heap.any_number(value)?)?))
}

fn term(heap: &mut Heap, value: Value, pick: fn(Terms<'_>) -> &BigInt) -> Outcome {
    let real = heap.real(value)?;
    let term = real.exact()?.terms().map(|terms| pick(terms).clone()).unwrap_or_default();
    Ok(heap.number(Real::Integer(term).exact_if(real.is_exact()).into()))
}

fn round(heap: &mut Heap, value: Value, rounding: Rounding) -> Outcome {
    Ok(heap.number(heap.real(value)?.round(rounding).into()))
}

fn apply(heap: &mut Heap, value: Value, function: Function) -> Outcome {
    match value.as_float().and_then(|float| function.of_real(float)) {
        Some(result) => Ok(result.into()),
        None => map(heap, value, |number| Ok(function.of(number))),
    }
}

fn atan(heap: &mut Heap, arguments: &[Value]) -> Outcome {
    let &[y, x] = arguments else { return apply(heap, arguments[0], Function::Atan) };
    Ok(heap.real(y)?.to_f64().atan2(heap.real(x)?.to_f64()).into())
}

fn sqrt(heap: &mut Heap, arguments: &[Value]) -> Outcome {
    match arguments[0].as_float() {
        Some(float) if float >= 0.0 => Ok(float.sqrt().into()),
        _ => map(heap, arguments[0], Number::sqrt),
    }
}

fn radix(heap: &Heap, arguments: &[Value]) -> Result<u32, Error> {
    let Some(&radix) = arguments.get(1) else { return Ok(10) };
    match radix.as_fixnum() {
        Some(radix @ 2..=36) => Ok(radix as u32),
        _ => Err(heap.expected("a radix from 2 to 36", radix)),
    }
}

fn string_to_number(heap: &mut Heap, arguments: &[Value]) -> Outcome {
    let number = Number::parse(&heap.text(arguments[0])?, radix(heap, arguments)?)?;
    Ok(number.map_or(Value::FALSE, |number| heap.number(number)))
}
