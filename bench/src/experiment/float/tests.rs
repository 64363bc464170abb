use dashu_float::ops::Abs;
use hypervoronoi::RandomDisk;

use super::Float;
use crate::experiment::truth::Big;

fn big(x: Float) -> Big {
    let limbs = x.mantissa.as_limbs().iter().zip(0..);
    let zero = Big::ZERO.with_precision(600).value();
    let size = limbs.fold(zero, |sum, (&limb, k)| sum + (Big::from(limb) << (64 * k)));
    (if x.negative { -size } else { size }) << (x.exponent as isize - 256)
}

/// Pairs with full mantissas and either sign, from 2⁻⁴⁰ to 1,000 in size.
fn pairs() -> impl Iterator<Item = (Float, Float)> {
    let sites = RandomDisk::new(1.0, 1.0).unwrap().sites(1).zip(0..150);
    sites.map(|(site, k)| {
        let a = (Float::from(site.theta - 3.0) / Float::from(3.3)).scaled(10 - k % 5 * (k % 13));
        (a, (Float::from(site.r - 0.7) / Float::from(0.7)).scaled(10 - k % 11))
    })
}

#[track_caller]
fn assert_within(bits: isize, scale: &Big, found: Float, expected: &Big) {
    let error = (big(found) - expected).abs();
    assert!(error <= scale.clone().abs() >> bits, "{found:?} is off by {:?}", error.to_f64());
}

#[test]
fn arithmetic_keeps_its_bounds() {
    for (a, b) in pairs() {
        let (x, y) = (big(a), big(b));
        assert_within(254, &x.clone().abs().max(y.clone().abs()), a + b, &(&x + &y));
        assert_within(253, &(&x * &y), a * b, &(&x * &y));
        assert_within(253, &(&x / &y), a / b, &(&x / &y));
        let root = x.clone().abs().sqrt();
        assert_within(252, &root, a.abs().sqrt(), &root);
        assert_eq!(a.partial_cmp(&b), x.partial_cmp(&y));
        assert_eq!([a + -a, a * Float::ZERO, Float::ZERO / a, -Float::ZERO], [Float::ZERO; 4]);
    }
}

#[test]
fn elementary_functions_keep_their_bounds() {
    for (a, b) in pairs() {
        let (x, y) = (big(a), big(b));
        let (growth, (sin, cos), (sinh, cosh)) = (x.exp(), x.sin_cos(), x.sinh_cosh());
        assert_within(230, &growth, a.exp(), &growth);
        assert_within(230, &cosh, a.sinh_cosh().0, &sinh);
        assert_within(230, &cosh, a.sinh_cosh().1, &cosh);
        assert_within(230, &Big::ONE, a.sin_cos().0, &sin);
        assert_within(230, &Big::ONE, a.sin_cos().1, &cos);
        assert_within(230, &Big::ONE, a.atan2(b), &x.atan2(&y));
        for a in [a.abs(), a.abs().scaled(300)] {
            assert_within(230, &Big::ONE, a.ln(), &big(a).ln());
        }
    }
    assert_within(230, &Big::ONE, Float::tau(), &(Big::pi(600) << 1));
}

#[test]
fn rounding_is_to_nearest_and_ties_go_to_even() {
    let near_one = |halves: f64| Float::ONE + Float::from(halves).scaled(-64);
    assert_eq!(near_one(1.0).rounded(64), Float::ONE);
    assert_eq!(near_one(3.0).rounded(64), near_one(4.0));
    assert_eq!(near_one(-0.5).rounded(64), Float::ONE);
    for (a, b) in pairs() {
        assert_eq!(a.to_f64(), big(a).to_f64().value());
        assert_eq!(big(a.rounded(128)), big(a).with_precision(128).value());
        let (x, y) = (a.to_f64(), b.to_f64());
        let (a, b) = (Float::from(x), Float::from(y));
        let results = [a + b, a * b, a / b].map(|result| result.rounded(53));
        assert_eq!(results, [x + y, x * y, x / y].map(Float::from));
    }
}
