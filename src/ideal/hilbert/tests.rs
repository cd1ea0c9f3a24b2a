use crate::ideal::samples::random;
use crate::poly::monomial;
use crate::text::samples::{ideal, polynomials, ring};
use crate::{BigInt, BigRational, Context, ErrorKind, Ideal, Result};

#[test]
fn the_twisted_cubic_has_its_known_series() -> Result<()> {
    let cubic = ideal(&ring(0, "a,b,c,d", "lp"), "a*c-b^2, b*d-c^2, a*d-b*c");
    let series = cubic.hilbert_series(&Context::new())?.value;
    assert_eq!(series.numerator(), [(0, 1.into()), (2, (-3).into()), (3, 2.into())]);
    assert_eq!((series.dimension(), series.degree()), (Some(2), 3.into()));
    assert_eq!(series.polynomial(), [1, 3].map(|n| BigRational::from(BigInt::from(n))));
    assert_eq!(cubic.monomial_basis(&Context::new()).unwrap_err().kind(), ErrorKind::NotZeroDimensional);
    Ok(())
}

#[test]
fn counts_agree_with_listing_monomials() -> Result<()> {
    let (ring, ctx) = (ring(7, "x,y,z,w", "dp"), Context::new());
    let mut rng = ctx.random("staircases");
    for count in (0..8).cycle().take(80) {
        let corners: Vec<_> = (0..count).map(|_| random(&ring, 1, 1..=4, &mut rng)).filter(|f| !f.is_zero()).collect();
        let ideal = Ideal::spanned_by(&ring, corners.clone());
        let outside = |exponents: &[u32]| !corners.iter().any(|g| monomial::divides(g.exponents(0), exponents));
        let series = ideal.hilbert_series(&ctx)?.value;
        let mut listed = [0; 7];
        for exponents in (0..7 * 7 * 7 * 7).map(|n| [n % 7, n / 7 % 7, n / 49 % 7, n / 343]).filter(|e| outside(e)) {
            listed.get_mut(monomial::degree(&exponents) as usize).into_iter().for_each(|count| *count += 1);
        }
        assert!((0..).zip(listed).all(|(degree, count)| series.function(degree) == count.into()));
        let value = series.polynomial().iter().rev().fold(BigRational::default(), |sum, c| sum * BigInt::from(50) + c);
        assert_eq!(value, series.function(50).into());
        assert_eq!((ideal.dimension(&ctx)?.value, ideal.degree(&ctx)?.value), (series.dimension(), series.degree()));

        let free: Vec<u32> = (0..16).filter(|set| outside(&[0, 1, 2, 3].map(|v| 9 * (set >> v & 1)))).collect();
        let maximal = free.iter().copied().filter(|set| !free.iter().any(|other| other != set && other & set == *set));
        let found = ideal.independent_sets(&ctx)?.value;
        let mut masks: Vec<u32> = found.iter().map(|set| set.iter().map(|v| 1 << v).sum()).collect();
        masks.sort_unstable();
        assert_eq!(masks, maximal.collect::<Vec<_>>());
        assert!(found.contains(&ideal.largest_independent_set(&ctx)?.value.unwrap()));
    }
    Ok(())
}

#[test]
fn huge_quotients_are_counted_without_listing() -> Result<()> {
    let ctx = Context::new();
    let ideal = ideal(&ring(0, "x,y,z", "dp"), "x^2000000000, y^2000000000, z^2000000000, x*y*z");
    let expected = BigInt::from(2_000_000_000).pow(3) - BigInt::from(1_999_999_999).pow(3);
    assert_eq!(ideal.vector_space_dimension(&ctx)?.value, Some(expected.clone()));
    assert_eq!(ideal.hilbert_series(&ctx)?.value.degree(), expected);
    assert_eq!(ideal.monomial_basis(&ctx).unwrap_err().kind(), ErrorKind::LimitExceeded);
    Ok(())
}

#[test]
fn monomial_bases_follow_the_order() -> Result<()> {
    let ctx = Context::new();
    let (global, local) = (ring(0, "x,y", "dp"), ring(0, "x,y", "ds"));
    assert_eq!(ideal(&global, "x^2-x, y^2").monomial_basis(&ctx)?.value, polynomials(&global, "1, y, x, x*y"));
    assert_eq!(ideal(&local, "x^2-x, y^2").monomial_basis(&ctx)?.value, polynomials(&local, "y, 1"));
    let whole = ideal(&global, "x, x-1");
    assert!(whole.monomial_basis(&ctx)?.value.is_empty());
    assert_eq!((whole.dimension(&ctx)?.value, whole.degree(&ctx)?.value), (None, 0.into()));
    Ok(())
}
