//! The usual cases of the commonest procedures. `None` leaves a case to the procedure itself.

use crate::{
    Value,
    code::{Binary, Unary},
    heap::{Heap, Object},
};

impl Unary {
    #[inline(always)]
    pub(super) fn apply(self, a: Value, heap: &Heap) -> Option<Value> {
        Some(match self {
            Self::Car => heap.as_pair(a)?.0,
            Self::Cdr => heap.as_pair(a)?.1,
            Self::IsNull => (a == Value::NIL).into(),
            Self::IsPair => a.is_pair().into(),
            Self::Not => (!a.is_true()).into(),
            Self::IsZero => (a.to_f64()? == 0.0).into(),
            Self::Increment => Value::fixnum(a.as_fixnum()? + 1)?,
            Self::Decrement => Value::fixnum(a.as_fixnum()? - 1)?,
        })
    }
}

impl Binary {
    #[inline(always)]
    pub(crate) fn apply(self, a: Value, b: Value, heap: &mut Heap) -> Option<Value> {
        if let (Some(x), Some(y)) = (a.as_fixnum(), b.as_fixnum()) {
            return match self {
                Self::Add => Value::fixnum(x + y),
                Self::Subtract => Value::fixnum(x - y),
                Self::Multiply => Value::fixnum(x.checked_mul(y)?),
                Self::Divide if x.checked_rem(y)? != 0 => None,
                Self::Divide | Self::Quotient => Value::fixnum(x.checked_div(y)?),
                Self::Remainder => Value::fixnum(x.checked_rem(y)?),
                Self::Equal | Self::Same => Some((x == y).into()),
                Self::Less => Some((x < y).into()),
                Self::Greater => Some((x > y).into()),
                Self::AtMost => Some((x <= y).into()),
                Self::AtLeast => Some((x >= y).into()),
                Self::Cons => Some(heap.cons(a, b)),
                Self::VectorRef => None,
            };
        }
        Some(match self {
            Self::Add => (a.to_f64()? + b.to_f64()?).into(),
            Self::Subtract => (a.to_f64()? - b.to_f64()?).into(),
            Self::Multiply => (a.to_f64()? * b.to_f64()?).into(),
            Self::Divide if b != Value::small(0) => (a.to_f64()? / b.to_f64()?).into(),
            Self::Divide | Self::Quotient | Self::Remainder => return None,
            Self::Equal => (a.to_f64()? == b.to_f64()?).into(),
            Self::Less => (a.to_f64()? < b.to_f64()?).into(),
            Self::Greater => (a.to_f64()? > b.to_f64()?).into(),
            Self::AtMost => (a.to_f64()? <= b.to_f64()?).into(),
            Self::AtLeast => (a.to_f64()? >= b.to_f64()?).into(),
            Self::Same => (a == b).into(),
            Self::Cons => heap.cons(a, b),
            Self::VectorRef => match heap.object(a)? {
                Object::Vector(items) => *items.get(b.as_fixnum()? as usize)?,
                _ => return None,
            },
        })
    }
}
