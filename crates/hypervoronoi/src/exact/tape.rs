//! The last stage: it records a formula, and replays it until the answer is certain.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

use super::big::{Big, Precision};
use super::dyadic::Dyadic;
use super::residue::Residues;
use super::symbolic::Symbolic;
use super::{Real, Stage, Wide};

/// A kind of number on which a tape can be replayed.
pub(super) trait Algebra {
    type Value: Clone;

    fn constant(&self, value: &Dyadic) -> Self::Value;
    /// e⁻ˣ and 1 − e⁻ˣ.
    fn decay(&self, x: &Dyadic) -> [Self::Value; 2];
    fn sin_cos(&self, x: &Dyadic) -> [Self::Value; 2];
    fn negate(&self, a: &Self::Value) -> Self::Value;
    fn add(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;
    fn multiply(&self, a: &Self::Value, b: &Self::Value) -> Self::Value;
}

/// How a number came about. Operands are positions on the tape.
#[derive(PartialEq)]
enum Step {
    Constant(Dyadic),
    /// A function with two results. The next step is [`Step::Second`].
    Decay(Dyadic),
    /// Likewise.
    SinCos(Dyadic),
    Second,
    Negate(usize),
    Add(usize, usize),
    Multiply(usize, usize),
}

/// The values of those steps that a replay has needed so far.
struct Replay<A: Algebra> {
    algebra: A,
    values: Vec<Option<A::Value>>,
}

impl<A: Algebra> Replay<A> {
    fn new(algebra: A) -> Self {
        Self { algebra, values: Vec::new() }
    }

    fn value(&mut self, steps: &[Step], at: usize) -> &A::Value {
        self.values.resize(steps.len(), None);
        self.compute(steps, at);
        self.known(at)
    }

    fn known(&self, at: usize) -> &A::Value {
        self.values[at].as_ref().expect("operands are computed first")
    }

    fn compute(&mut self, steps: &[Step], at: usize) {
        if self.values[at].is_some() {
            return;
        }
        match steps[at] {
            Step::Second => return self.compute(steps, at - 1),
            Step::Negate(a) => self.compute(steps, a),
            Step::Add(a, b) | Step::Multiply(a, b) => {
                self.compute(steps, a);
                self.compute(steps, b);
            }
            _ => {}
        }
        let value = match &steps[at] {
            Step::Constant(value) => self.algebra.constant(value),
            Step::Decay(x) => self.keep_second(at, self.algebra.decay(x)),
            Step::SinCos(x) => self.keep_second(at, self.algebra.sin_cos(x)),
            Step::Second => unreachable!("computed with the first result"),
            &Step::Negate(a) => self.algebra.negate(self.known(a)),
            &Step::Add(a, b) => self.algebra.add(self.known(a), self.known(b)),
            &Step::Multiply(a, b) => self.algebra.multiply(self.known(a), self.known(b)),
        };
        self.values[at] = Some(value);
    }

    fn keep_second(&mut self, at: usize, [first, second]: [A::Value; 2]) -> A::Value {
        self.values[at + 1] = Some(second);
        first
    }
}

/// The stage of [`Exact`].
pub(crate) struct Tape {
    steps: RefCell<Vec<Step>>,
    /// The replay at the highest precision that any number has needed.
    intervals: RefCell<Replay<Precision>>,
    expansions: RefCell<Replay<Symbolic>>,
}

impl Default for Tape {
    fn default() -> Self {
        Self {
            steps: RefCell::default(),
            intervals: RefCell::new(Replay::new(Precision(192))),
            expansions: RefCell::new(Replay::new(Symbolic)),
        }
    }
}

impl Tape {
    fn record(&self, step: Step) -> Exact<'_> {
        let mut steps = self.steps.borrow_mut();
        steps.push(step);
        Exact { tape: self, at: steps.len() - 1 }
    }

    /// Records a function with two results, unless it is on the tape already.
    fn record_function(&self, step: Step) -> [Exact<'_>; 2] {
        let earlier = self.steps.borrow().iter().position(|earlier| *earlier == step);
        match earlier {
            Some(at) => [at, at + 1].map(|at| Exact { tape: self, at }),
            None => [step, Step::Second].map(|step| self.record(step)),
        }
    }
}

impl<'t> Stage for &'t Tape {
    type Real = Exact<'t>;

    fn constant(self, value: f64) -> Exact<'t> {
        self.record(Step::Constant(value.into()))
    }

    fn decay(self, from: f64, to: f64) -> [Exact<'t>; 2] {
        self.record_function(Step::Decay(Dyadic::difference(from, to)))
    }

    fn half_angle(self, from: f64, to: f64) -> [Exact<'t>; 2] {
        self.record_function(Step::SinCos(Dyadic::difference(from, to).half()))
    }
}

/// A number on a [`Tape`].
#[derive(Clone, Copy)]
pub(crate) struct Exact<'t> {
    tape: &'t Tape,
    at: usize,
}

impl Exact<'_> {
    /// The interval at the tape's present precision.
    pub(super) fn interval(self) -> Big {
        self.tape.intervals.borrow_mut().value(&self.tape.steps.borrow(), self.at).clone()
    }

    fn is_zero(self) -> bool {
        let steps = self.tape.steps.borrow();
        *Replay::new(Residues).value(&steps, self.at) == 0
            && self.tape.expansions.borrow_mut().value(&steps, self.at).is_zero()
    }

    /// The number to a relative 2^−`bits`. Zero is recognised, so doubling the precision ends.
    fn refined(self, bits: i32) -> Wide {
        let attempt = || self.interval().wide().within(bits);
        if let Some(number) = attempt() {
            return number;
        }
        if self.is_zero() {
            return Wide::ZERO;
        }
        loop {
            let intervals = &self.tape.intervals;
            intervals.replace_with(|replay| Replay::new(Precision(2 * replay.algebra.0)));
            if let Some(number) = attempt() {
                return number;
            }
        }
    }
}

impl Add for Exact<'_> {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        self.tape.record(Step::Add(self.at, other.at))
    }
}

impl Sub for Exact<'_> {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Neg for Exact<'_> {
    type Output = Self;
    fn neg(self) -> Self {
        self.tape.record(Step::Negate(self.at))
    }
}

impl Mul for Exact<'_> {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        self.tape.record(Step::Multiply(self.at, other.at))
    }
}

impl Real for Exact<'_> {
    type Ball = Wide;

    fn sign(self) -> Option<Ordering> {
        self.refined(1).sign()
    }

    fn ball(self) -> Wide {
        self.refined(52)
    }
}
