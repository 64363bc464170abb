//! The model conversions against their textbook formulas at high precision.

use std::f64::consts::PI;

use dashu_float::FBig;
use hypervoronoi::{Curvature, ModelError, Point, RandomDisk};

fn big(x: f64) -> FBig {
    precise(x, 400)
}

fn precise(x: f64, bits: usize) -> FBig {
    FBig::try_from(x).unwrap().with_precision(bits).value()
}

#[track_caller]
fn assert_close(value: f64, truth: FBig) {
    let truth = truth.to_f64().value();
    let allowed = 4.0 * f64::EPSILON * truth.abs();
    assert!((value - truth).abs() <= allowed, "{value:e} is not {truth:e}");
}

fn points(radii: &[f64]) -> impl Iterator<Item = Point> {
    radii.iter().flat_map(|&radius| {
        let disk = RandomDisk::new(radius, 1.0).unwrap();
        disk.sites(radius.to_bits()).take(12)
    })
}

#[test]
fn disks_are_accurate_up_to_the_boundary() {
    let (mut inside, mut outside) = (0, 0);
    for k in [-1.0f64, -0.3, -7.0] {
        let curvature = Curvature::new(k).unwrap();
        let last = 1.0 - f64::EPSILON / 2.0;
        let hard = [[0.6, 0.8], [1.0, 0.0], [last, 1.4901161193847655e-8], [last, 0.0]];
        let random = points(&[1e-9, 1.0, 3.0, 20.0, 36.0, 60.0]).map(Point::to_poincare);
        for [x, y] in random.chain(hard).map(|xy| xy.map(|v| v / (-k).sqrt())) {
            let square = big(-k) * (big(x) * big(x) + big(y) * big(y));
            let (poincare, klein) = (curvature.poincare(x, y), curvature.klein(x, y));
            if square >= big(1.0) {
                assert!(matches!(poincare, Err(ModelError::OutsideDisk { .. })));
                assert!(klein.is_err());
                outside += 1;
                continue;
            }
            inside += 1;
            let atanh = square.sqrt().atanh();
            assert_close(poincare.unwrap().r, big(2.0) * &atanh);
            assert_close(klein.unwrap().r, atanh);
            assert_close(poincare.unwrap().theta, big(y).atan2(&big(x)));
        }
    }
    assert!(inside > 150 && outside > 10, "{inside} and {outside}");
}

#[test]
fn the_half_plane_is_accurate_everywhere() {
    let random = points(&[1e-9, 1.0, 40.0, 690.0]).map(Point::to_half_plane);
    let hard = [[0.6, 0.8], [1e-300, 1.0], [3e200, 1e250], [1.0, 1e-300], [1e-20, 1e-30]];
    for [x, y] in random.chain(hard) {
        let point = Point::from_half_plane(x, y).unwrap();
        let [x, y, one, two] = [x, y, 1.0, 2.0].map(|v| precise(v, 2400));
        let cosh = &one + (&x * &x + (&y - &one) * (&y - &one)) / (&two * &y);
        assert_close(point.r, cosh.acosh());
        assert_close(point.theta, (-two * &x).atan2(&(&x * &x + &y * &y - one)));
    }
}

#[test]
fn conversions_from_polar_are_accurate() {
    for point in points(&[1e-9, 1.0, 30.0, 700.0]).chain([Point::new(40.0, 1e-19)]) {
        let (sinh, cosh) = big(point.r).sinh_cosh();
        let (sin, cos) = big(point.theta).sin_cos();
        let (x, y) = (&sinh * cos, sinh * sin);
        let [time, on_x, on_y] = point.to_hyperboloid();
        assert_close(time, cosh.clone());
        for (i, (value, space)) in [(on_x, &x), (on_y, &y)].into_iter().enumerate() {
            assert_close(value, space.clone());
            assert_close(point.to_klein()[i], space / &cosh);
            assert_close(point.to_poincare()[i], space / (&cosh + big(1.0)));
        }
        assert_close(point.to_half_plane()[0], -y / (&cosh - &x));
        assert_close(point.to_half_plane()[1], big(1.0) / (cosh - x));

        let back = Point::from_hyperboloid(time, on_x, on_y).unwrap();
        assert_close(back.r, big(point.r));
        assert_close(back.theta, big(on_y).atan2(&big(on_x)));
    }
}

#[test]
fn degrees_are_rounded_once_and_wrap_exactly() {
    for degrees in (1..3600).step_by(7).map(|tenths| f64::from(tenths) / 10.0) {
        let truth = big(degrees) * FBig::pi(400) / big(180.0);
        let truth = truth.with_rounding::<dashu_float::round::mode::HalfEven>();
        assert_eq!(Point::from_degrees(1.0, degrees).theta, truth.to_f64().value());
    }
    for (a, b) in [(0.0, 360.0), (-90.0, 270.0), (-180.0, 180.0), (12.5, 36_012.5)] {
        assert_eq!(Point::from_degrees(1.0, a), Point::from_degrees(1.0, b));
    }
    assert_eq!(Point::from_degrees(1.0, 180.0).theta, PI);
    assert_close(Point::from_degrees(1.0, -1e-30).theta, big(-1e-30 * PI / 180.0));
}

#[test]
fn curvature_scales_every_model_alike() {
    let curvature = Curvature::new(-4.0).unwrap();
    let point = Point::new(3.0, 1.0);
    let [time, x, y] = point.to_hyperboloid().map(|v| v / 2.0);
    assert_eq!(curvature.polar(1.5, 1.0), point);
    assert_close(curvature.hyperboloid(time, x, y).unwrap().r, big(3.0));
    assert_close(curvature.poincare_polar(0.25, 1.0).unwrap().r, big(3.0).ln());
}

#[test]
fn signed_zeros_are_one_point() {
    assert_eq!(Point::from_poincare(-0.5, -0.0), Point::from_poincare(-0.5, 0.0));
    assert_eq!(Point::from_half_plane(-0.0, 0.5), Point::from_half_plane(0.0, 0.5));
    assert_eq!(Point::from_klein(-0.0, 0.0), Ok(Point::default()));
    assert_eq!(Point::from_half_plane(0.0, 1.0), Ok(Point::default()));
}

#[test]
fn points_outside_a_model_are_refused() {
    use ModelError::*;
    assert_eq!(Point::from_poincare(f64::NAN, 0.0), Err(NotFinite));
    assert!(matches!(Point::from_klein(1e200, 1e300), Err(OutsideDisk { .. })));
    assert_eq!(Point::from_half_plane(1.0, 0.0), Err(BelowHalfPlane(0.0)));
    assert!(matches!(Point::from_hyperboloid(-1.0, 0.0, 0.0), Err(OffHyperboloid { .. })));
    assert!(matches!(Point::from_hyperboloid(2.0, 3.0, 4.0), Err(OffHyperboloid { .. })));
    assert_eq!(hypervoronoi::Curvature::new(1.0), Err(Curvature(1.0)));
}
