//! The first two stages without a branch or a call, for formulas that run
//! [in lanes](crate::support::lanes). Their numbers and bounds are those of the plain stages, but
//! they take no decay beyond 708.

use super::double_double::Pair;
use super::elementary_dd::{self, TABLES, Tables};
use super::{Double, DoubleDouble, DoubleDoubles, Doubles, Stage, U, elementary};

/// [`Doubles`] for lanes.
#[derive(Clone, Copy)]
pub(crate) struct DoubleLanes;

impl Stage for DoubleLanes {
    type Real = Double;

    #[inline(always)]
    fn constant(self, value: f64) -> Double {
        Doubles.constant(value)
    }

    #[inline(always)]
    fn decay(self, from: f64, to: f64) -> [Double; 2] {
        let x = to - from;
        Doubles::decayed(elementary::decay(x), if from == 0.0 { 0.0 } else { U * x })
    }

    #[inline(always)]
    fn half_angle(self, from: f64, to: f64) -> [Double; 2] {
        let x = 0.5 * (to - from);
        Doubles::turned(x, elementary::sin_cos(x))
    }
}

/// [`DoubleDoubles`] for lanes.
#[derive(Clone, Copy)]
pub(crate) struct DoubleDoubleLanes(&'static Tables);

impl Default for DoubleDoubleLanes {
    fn default() -> Self {
        Self(&TABLES)
    }
}

impl Stage for DoubleDoubleLanes {
    type Real = DoubleDouble;

    #[inline(always)]
    fn constant(self, value: f64) -> DoubleDouble {
        DoubleDoubles.constant(value)
    }

    #[inline(always)]
    fn decay(self, from: f64, to: f64) -> [DoubleDouble; 2] {
        elementary_dd::decay(self.0, if from == 0.0 { to.into() } else { Pair::sum(to, -from) })
    }

    #[inline(always)]
    fn half_angle(self, from: f64, to: f64) -> [DoubleDouble; 2] {
        elementary_dd::sin_cos::<false>(self.0, Pair::sum(to, -from).scaled(0.5))
    }
}
