//! Conversions between polar coordinates and the other models of the hyperbolic plane.
//!
//! No formula here subtracts rounded values of like size, so each result is within a few units in
//! the last place of the truth, however close the point lies to the model's boundary.

use pxfm::{f_asinh, f_atan2, f_atanh, f_cosh, f_exp, f_hypot, f_sin, f_sincos, f_sinh, f_tanh};

use crate::Point;

/// Why coordinates are no point of their model.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ModelError {
    /// A coordinate is NaN or infinite.
    #[error("a coordinate is not a finite number")]
    NotFinite,
    /// The point is on or beyond the boundary of the Poincaré or Klein disk.
    #[error("the point lies {norm:?} from the centre, not inside the disk of radius {radius}")]
    OutsideDisk {
        /// The point's Euclidean distance from the centre.
        norm: f64,
        /// The radius of the disk.
        radius: f64,
    },
    /// The height is not positive.
    #[error("the height {0:?} is not positive, so the point is not in the upper half-plane")]
    BelowHalfPlane(f64),
    /// The time coordinate does not fit the other two.
    #[error("the time coordinate is {time:?}, but on the hyperboloid it would be {expected:?}")]
    OffHyperboloid {
        /// The time coordinate that was given.
        time: f64,
        /// The one that follows from the space coordinates.
        expected: f64,
    },
    /// The curvature is not negative and finite.
    #[error("the curvature of a hyperbolic plane is negative and finite, not {0:?}")]
    Curvature(f64),
    /// The point is on or beyond the boundary of the Poincaré or Klein ball.
    #[error("the point lies {norm:?} from the centre, not inside the ball of radius {radius}")]
    OutsideBall {
        /// The point's Euclidean distance from the centre.
        norm: f64,
        /// The radius of the ball.
        radius: f64,
    },
    /// The height is not positive.
    #[error("the height {0:?} is not positive, so the point is not in the upper half-space")]
    BelowHalfSpace(f64),
    /// The vector that should give a direction is zero.
    #[error("the vector (0, 0, 0) gives no direction")]
    NoDirection,
}

/// Conversions from and to the other models, at curvature −1.
///
/// Radii and angles are right to a few units in the last place, up to the boundary. The angles
/// lie in [−π, π]. For other curvatures see [`Curvature`].
///
/// ```
/// use hypervoronoi::Point;
///
/// let point = Point::from_poincare(0.0, 0.5)?;
/// assert!((point.r - 3f64.ln()).abs() < 1e-15);
/// assert!((point.to_klein()[1] - 0.8).abs() < 1e-15);
/// # Ok::<(), hypervoronoi::ModelError>(())
/// ```
impl Point {
    /// The point at distance `r` in a direction given in degrees.
    ///
    /// Directions that differ by whole turns, such as −90° and 270°, give the same point.
    pub fn from_degrees(r: f64, degrees: f64) -> Self {
        // π/180 as the sum of two doubles.
        const DEGREE: [f64; 2] = [0.017453292519943295, 2.9486522708701687e-19];
        let reduced = degrees % 360.0 + 0.0;
        let reduced = match two_sum(reduced, 360.0) {
            (turned, 0.0) if reduced < 0.0 => turned,
            _ => reduced,
        };
        Self::new(r, reduced.mul_add(DEGREE[0], reduced * DEGREE[1]))
    }

    /// The point at (x, y) in the Poincaré disk.
    ///
    /// # Errors
    /// Unless x² + y² < 1, which is decided exactly.
    pub fn from_poincare(x: f64, y: f64) -> Result<Self, ModelError> {
        Curvature::STANDARD.poincare(x, y)
    }

    /// The point at (x, y) in the Klein disk.
    ///
    /// # Errors
    /// Unless x² + y² < 1, which is decided exactly.
    pub fn from_klein(x: f64, y: f64) -> Result<Self, ModelError> {
        Curvature::STANDARD.klein(x, y)
    }

    /// The point at (x, y) in the upper half-plane. The pole is (0, 1), and θ = 0 points up.
    ///
    /// # Errors
    /// Unless both are finite and y > 0.
    pub fn from_half_plane(x: f64, y: f64) -> Result<Self, ModelError> {
        require_finite(&[x, y])?;
        if y <= 0.0 {
            return Err(ModelError::BelowHalfPlane(y));
        }
        let r = 2.0 * f_asinh(f_hypot(x, y - 1.0) / (2.0 * y.sqrt()));
        // The Cayley map (z − i)/(z + i) has the direction of x² + y² − 1 − 2ix.
        let norm = f_hypot(x, y);
        let theta = if r == 0.0 {
            0.0
        } else if norm > 1e100 {
            f_atan2(-2.0 * (x / norm), norm)
        } else {
            f_atan2(-2.0 * x + 0.0, -gap_to_boundary(1.0, &[x, y]))
        };
        Ok(Self::new(r, theta + 0.0))
    }

    /// The point at (time, x, y) on the hyperboloid time² − x² − y² = 1.
    ///
    /// The point follows from `x` and `y` alone, which fix it best.
    ///
    /// # Errors
    /// If `time` is off by more than 1%, which rounded digits do not explain.
    pub fn from_hyperboloid(time: f64, x: f64, y: f64) -> Result<Self, ModelError> {
        Curvature::STANDARD.hyperboloid(time, x, y)
    }

    /// `[x, y]` in the Poincaré disk. Beyond r ≈ 37 doubles cannot tell it from the boundary.
    pub fn to_poincare(self) -> [f64; 2] {
        self.along_ray(f_tanh(self.r / 2.0))
    }

    /// `[x, y]` in the Klein disk. Beyond r ≈ 18 doubles cannot tell it from the boundary.
    pub fn to_klein(self) -> [f64; 2] {
        self.along_ray(f_tanh(self.r))
    }

    /// `[x, y]` in the upper half-plane. The pole is (0, 1), and θ = 0 points up.
    pub fn to_half_plane(self) -> [f64; 2] {
        let (sinh, half_sine) = (f_sinh(self.r), f_sin(self.theta / 2.0));
        let inverse_height = f_exp(-self.r) + 2.0 * sinh * half_sine * half_sine;
        let x = -sinh * f_sin(self.theta) / inverse_height;
        [x + 0.0, 1.0 / inverse_height]
    }

    /// `[time, x, y]` on the hyperboloid.
    pub fn to_hyperboloid(self) -> [f64; 3] {
        let [x, y] = self.along_ray(f_sinh(self.r));
        [f_cosh(self.r), x, y]
    }

    fn along_ray(self, length: f64) -> [f64; 2] {
        let (sin, cos) = f_sincos(self.theta);
        [length * cos, length * sin]
    }
}

/// A curvature K < 0, and the conversions from a plane of that curvature to [`Point`]s.
///
/// Multiplying all lengths by √−K gives the plane of curvature −1 and keeps the diagram. The two
/// disks have the radius 1/√−K, and the hyperboloid is time² − x² − y² = −1/K. The half-plane
/// looks the same at every curvature.
///
/// ```
/// use hypervoronoi::{Curvature, Point};
///
/// assert_eq!(Curvature::new(-4.0)?.polar(3.0, 1.0), Point::new(6.0, 1.0));
/// # Ok::<(), hypervoronoi::ModelError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Curvature {
    magnitude: f64,
    scale: f64,
}

impl Curvature {
    /// The curvature −1.
    pub const STANDARD: Self = Self { magnitude: 1.0, scale: 1.0 };

    /// The curvature `k`.
    ///
    /// # Errors
    /// Unless `k` is negative and finite.
    pub fn new(k: f64) -> Result<Self, ModelError> {
        if k < 0.0 && k.is_finite() {
            Ok(Self { magnitude: -k, scale: (-k).sqrt() })
        } else {
            Err(ModelError::Curvature(k))
        }
    }

    /// K itself.
    pub fn value(self) -> f64 {
        -self.magnitude
    }

    /// 1/√−K. A length at curvature −1 times this is the length at K, and an area takes its square.
    pub fn unit(self) -> f64 {
        1.0 / self.scale
    }

    /// The point at distance `r` from the pole in direction `theta`.
    #[inline]
    pub fn polar(self, r: f64, theta: f64) -> Point {
        Point::new(self.scale * r, theta)
    }

    /// The point at (x, y) in the Poincaré disk.
    ///
    /// # Errors
    /// Unless it lies inside the disk.
    pub fn poincare(self, x: f64, y: f64) -> Result<Point, ModelError> {
        let Point { r, theta } = self.klein(x, y)?;
        Ok(Point::new(2.0 * r, theta))
    }

    /// The point of the Poincaré disk at Euclidean distance `norm` from the centre, in direction
    /// `theta`. A negative `norm` gives a negative radius, which [`Point::check`] refuses.
    ///
    /// # Errors
    /// Unless it lies inside the disk.
    pub fn poincare_polar(self, norm: f64, theta: f64) -> Result<Point, ModelError> {
        let r = self.poincare(norm, 0.0)?.r;
        Ok(Point::new(if norm < 0.0 { -r } else { r }, theta))
    }

    /// The point at (x, y) in the Klein disk.
    ///
    /// # Errors
    /// Unless it lies inside the disk.
    pub fn klein(self, x: f64, y: f64) -> Result<Point, ModelError> {
        require_finite(&[x, y])?;
        let norm = f_hypot(x, y);
        let outside = ModelError::OutsideDisk { norm, radius: self.unit() };
        Ok(Point::new(self.klein_radius(&[x, y], norm).ok_or(outside)?, direction(x, y)))
    }

    /// The radius of a position with this norm in the Klein disk or ball, if it is inside.
    pub(crate) fn klein_radius(self, position: &[f64], norm: f64) -> Option<f64> {
        let tanh = self.scale * norm;
        if tanh < 0.5 {
            return Some(f_atanh(tanh));
        }
        let gap = gap_to_boundary(self.magnitude, position);
        (gap > 0.0).then(|| f_asinh(tanh / gap.sqrt()))
    }

    /// The point at (time, x, y) on the hyperboloid. It follows from `x` and `y` alone.
    ///
    /// # Errors
    /// If `time` is off by more than 1%, which rounded digits do not explain.
    pub fn hyperboloid(self, time: f64, x: f64, y: f64) -> Result<Point, ModelError> {
        require_finite(&[time, x, y])?;
        let expected = f_hypot(1.0 / self.scale, f_hypot(x, y));
        if (time / expected - 1.0).abs() > 0.01 {
            return Err(ModelError::OffHyperboloid { time, expected });
        }
        self.hyperboloid_above(x, y)
    }

    /// The point of the hyperboloid that has the space coordinates (x, y).
    ///
    /// # Errors
    /// Unless both are finite.
    pub fn hyperboloid_above(self, x: f64, y: f64) -> Result<Point, ModelError> {
        require_finite(&[x, y])?;
        Ok(Point::new(f_asinh(self.scale * f_hypot(x, y)), direction(x, y)))
    }
}

impl Default for Curvature {
    fn default() -> Self {
        Self::STANDARD
    }
}

pub(crate) fn require_finite(coordinates: &[f64]) -> Result<(), ModelError> {
    let finite = coordinates.iter().all(|value| value.is_finite());
    finite.then_some(()).ok_or(ModelError::NotFinite)
}

/// The angle of (x, y). Adding 0 turns −0 into 0, so that equal points get equal angles.
pub(crate) fn direction(x: f64, y: f64) -> f64 {
    f_atan2(y + 0.0, x + 0.0)
}

/// 1 − c(x² + y² + z²) for two or three coordinates, with the right sign and nearly all bits right;
/// NaN or negative on overflow.
///
/// The products are split without error and summed without error by Shewchuk's Grow-Expansion
/// ("Adaptive Precision Floating-Point Arithmetic and Fast Robust Geometric Predicates", 1997).
/// Its parts rise in size and are nonadjacent, so adding them up cancels at most one bit.
pub(crate) fn gap_to_boundary(c: f64, position: &[f64]) -> f64 {
    let two_product = |a: f64, b: f64| [a * b, a.mul_add(b, -(a * b))];
    let terms = position
        .iter()
        .flat_map(|&v| two_product(c, v).map(|part| two_product(part, -v)))
        .flatten();
    let mut parts = [0.0; 13];
    parts[0] = 1.0;
    for (count, mut carry) in (1..).zip(terms) {
        for part in &mut parts[..count] {
            (carry, *part) = two_sum(carry, *part);
        }
        parts[count] = carry;
    }
    parts.iter().sum()
}

/// The rounded sum and its exact error (Knuth).
fn two_sum(a: f64, b: f64) -> (f64, f64) {
    let sum = a + b;
    let from_b = sum - a;
    (sum, (a - (sum - from_b)) + (b - from_b))
}
