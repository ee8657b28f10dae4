//! A compiled function of two variables: its value, its range over a box and its gradient.

use std::cell::{Cell, RefCell};

use crate::{
    derivative,
    enclose::{Following, Pass},
    interval::Interval,
    operation::{Binary, Unary},
    polynomial::Centred,
};

/// One instruction. Its operands are the slots of earlier results.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Instruction {
    Add(u32, u32),
    Subtract(u32, u32),
    Multiply(u32, u32),
    Square(u32),
    /// A power with a fixed exponent, and the value of (-1) to that exponent if it has one.
    Power(u32, f64, Option<f64>),
    Unary(Unary, u32),
    Binary(Binary, u32, u32),
}

/// A function of two variables as straight-line code, with its names already looked up.
///
/// The slots hold the two variables, then the constants, then the result of each instruction.
#[derive(Clone, Debug, PartialEq)]
pub struct Tape {
    pub(crate) constants: Vec<f64>,
    pub(crate) instructions: Vec<Instruction>,
    pub(crate) result: u32,
    /// Its coefficients, if it is a polynomial that is written multiplied out.
    pub(crate) centred: Option<Centred>,
}

/// What is known of a function over a box in which it has values.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Enclosure {
    /// Holds every value that the function takes in the box.
    pub range: Interval,
    /// Whether it certainly has a value at every point of the box.
    pub defined: bool,
    /// Whether it certainly has no pole or jump in the box.
    pub continuous: bool,
}

impl Enclosure {
    /// Whether the function is defined and continuous throughout, so that it cannot change sign
    /// without passing through zero.
    pub fn is_unbroken(self) -> bool {
        self.defined && self.continuous
    }
}

impl Tape {
    /// The work of one evaluation, in instructions.
    pub fn cost(&self) -> usize {
        self.instructions.len().max(self.centred.as_ref().map_or(0, Centred::cost)) + 1
    }

    /// Working space in which one thread can evaluate it.
    pub fn evaluator(&self) -> Evaluator<'_> {
        let slots = || {
            let results = std::iter::repeat_n(0.0, self.instructions.len());
            [0.0; 2].into_iter().chain(self.constants.iter().copied()).chain(results)
        };
        let gradients: Vec<_> = slots().map(|_| Cell::new([Interval::ZERO; 2])).collect();
        gradients[0].set([Interval::ONE, Interval::ZERO]);
        gradients[1].set([Interval::ZERO, Interval::ONE]);
        Evaluator {
            tape: self,
            first_result: 2 + self.constants.len(),
            has_values: self.constants.iter().all(|constant| constant.is_finite()),
            values: slots().map(Cell::new).collect(),
            ranges: slots().map(|value| Cell::new(Interval::point(value))).collect(),
            gradients,
            shifted: RefCell::default(),
        }
    }
}

/// Evaluates a [`Tape`] without allocating.
#[derive(Debug)]
pub struct Evaluator<'a> {
    tape: &'a Tape,
    first_result: usize,
    /// False if a constant part of the formula has no finite value.
    has_values: bool,
    values: Vec<Cell<f64>>,
    ranges: Vec<Cell<Interval>>,
    gradients: Vec<Cell<[Interval; 2]>>,
    shifted: RefCell<Vec<Interval>>,
}

impl Evaluator<'_> {
    /// The value at a point: NaN outside the domain.
    pub fn value(&self, [x, y]: [f64; 2]) -> f64 {
        let slots = &self.values[..];
        slots[0].set(x);
        slots[1].set(y);
        let get = |slot: u32| slots[slot as usize].get();
        for (instruction, result) in self.tape.instructions.iter().zip(&slots[self.first_result..])
        {
            result.set(match *instruction {
                Instruction::Add(a, b) => get(a) + get(b),
                Instruction::Subtract(a, b) => get(a) - get(b),
                Instruction::Multiply(a, b) => get(a) * get(b),
                Instruction::Square(a) => get(a) * get(a),
                Instruction::Power(a, exponent, parity) => fixed_power(get(a), exponent, parity),
                Instruction::Unary(operation, a) => operation.apply(get(a)),
                Instruction::Binary(Binary::Power, a, b)
                    if get(a) < 0.0 && get(b).fract() != 0.0 =>
                {
                    f64::NAN
                }
                Instruction::Binary(operation, a, b) => operation.apply(get(a), get(b)),
            });
        }
        get(self.tape.result)
    }

    /// The values over a box, or `None` if it has none there.
    pub fn enclose(&self, sides: [Interval; 2]) -> Option<Enclosure> {
        self.following(Following::BothSides, sides)
    }

    /// The values over a tiny box at those of its points that are exactly on its jumps, where a
    /// function may have a value that it has on neither side. With no jump, it is all the values.
    pub fn enclose_on_jumps(&self, sides: [Interval; 2]) -> Option<Enclosure> {
        self.following(Following::Jump, sides)
    }

    /// The values over a box as several intervals, which leave out what a pole or a jump skips.
    pub fn pieces(&self, sides: [Interval; 2]) -> impl Iterator<Item = Interval> {
        let mut forks = 0;
        let passes = (0..).map_while(move |choice| {
            let mut pass = Pass { following: Following::Sides(choice), ..Pass::default() };
            let piece = (choice < 1 << forks).then(|| self.run(sides, &mut pass));
            forks = forks.max(pass.forks);
            piece
        });
        passes.flatten()
    }

    /// The partial derivatives over the box last given to [`enclose`](Self::enclose). They mean
    /// something only if that enclosure [is unbroken](Enclosure::is_unbroken).
    pub fn gradient_of_last(&self) -> [Interval; 2] {
        let range = |slot: u32| self.ranges[slot as usize].get();
        if let Some(centred) = &self.tape.centred
            && (range(0).width() + range(1).width()).is_normal()
        {
            return centred.slopes([range(0), range(1)], &mut self.shifted.borrow_mut());
        }
        let get = |slot: u32| self.gradients[slot as usize].get();
        let chain = |slope: Interval, slot: u32| {
            let times = |part: Interval| match part {
                Interval::ZERO => part,
                Interval::ONE => slope,
                _ => part * slope,
            };
            let [x, y] = get(slot);
            [times(x), times(y)]
        };
        let sum = |a: [Interval; 2], b: [Interval; 2]| [a[0] + b[0], a[1] + b[1]];
        for (slot, instruction) in (self.first_result..).zip(&self.tape.instructions) {
            let value = self.ranges[slot].get();
            self.gradients[slot].set(match *instruction {
                Instruction::Add(a, b) => sum(get(a), get(b)),
                Instruction::Subtract(a, b) => sum(get(a), [-get(b)[0], -get(b)[1]]),
                Instruction::Multiply(a, b) => sum(chain(range(b), a), chain(range(a), b)),
                Instruction::Square(a) => chain(range(a) + range(a), a),
                Instruction::Power(a, exponent, parity) => {
                    chain(derivative::of_power(range(a), exponent, parity), a)
                }
                Instruction::Unary(operation, a) => {
                    chain(derivative::of_unary(operation, range(a), value), a)
                }
                Instruction::Binary(operation, a, b) => {
                    let [by_a, by_b] = derivative::of_binary(operation, range(a), range(b), value);
                    sum(chain(by_a, a), chain(by_b, b))
                }
            });
        }
        get(self.tape.result)
    }

    #[inline]
    fn following(&self, following: Following, sides: [Interval; 2]) -> Option<Enclosure> {
        let mut pass = Pass { following, ..Pass::default() };
        let range = self.run(sides, &mut pass)?;
        Some(Enclosure { range, defined: !pass.left_domain, continuous: !pass.broken })
    }

    fn run(&self, [x, y]: [Interval; 2], pass: &mut Pass) -> Option<Interval> {
        if !self.has_values {
            return None;
        }
        let slots = &self.ranges[..];
        slots[0].set(x);
        slots[1].set(y);
        let get = |slot: u32| slots[slot as usize].get();
        for (instruction, result) in self.tape.instructions.iter().zip(&slots[self.first_result..])
        {
            result.set(match *instruction {
                Instruction::Add(a, b) => pass.binary(Binary::Add, get(a), get(b))?,
                Instruction::Subtract(a, b) => pass.binary(Binary::Subtract, get(a), get(b))?,
                Instruction::Multiply(a, b) => pass.binary(Binary::Multiply, get(a), get(b))?,
                Instruction::Square(a) if get(a).is_point() => {
                    pass.binary(Binary::Multiply, get(a), get(a))?
                }
                Instruction::Square(a) => get(a).squared(),
                Instruction::Power(a, exponent, parity) => pass.power(get(a), exponent, parity)?,
                Instruction::Unary(operation, a) => pass.unary(operation, get(a))?,
                Instruction::Binary(operation, a, b) => pass.binary(operation, get(a), get(b))?,
            });
        }
        Some(get(self.tape.result))
    }
}

#[inline]
fn fixed_power(base: f64, exponent: f64, parity: Option<f64>) -> f64 {
    if base.is_nan() || (base == 0.0 && exponent < 0.0) {
        f64::NAN
    } else if (0.0..=8.0).contains(&exponent) && f64::from(exponent as i32) == exponent {
        base.powi(exponent as i32)
    } else if base < 0.0 {
        parity.map_or(f64::NAN, |sign| sign * (-base).powf(exponent))
    } else {
        base.powf(exponent)
    }
}
