use std::collections::BTreeMap;

use rand::Rng;

use super::{Module, ModuleOrder, Resolution};
use crate::ideal::samples::{CHARACTERISTICS, random, random_ideal};
use crate::text::samples::{ideal, polynomials, ring, weyl};
use crate::{BigInt, Context, ErrorKind, Ideal, Polynomial, Result, Ring};

fn module(ring: &Ring, order: ModuleOrder, vectors: &[&str]) -> Module {
    let vectors: Vec<_> = vectors.iter().map(|text| polynomials(ring, text)).collect();
    Module::new(ring, vectors[0].len(), order, &vectors).unwrap()
}

/// The combination of the generators with these coefficients.
fn combine(module: &Module, coefficients: &[Polynomial]) -> Vec<Polynomial> {
    assert_eq!(coefficients.len(), module.generator_count());
    let zero = vec![Polynomial::zero(module.ring()); module.rank()];
    module.generators().zip(coefficients).fold(zero, |sum, (vector, factor)| {
        sum.iter().zip(vector).map(|(sum, entry)| sum + &factor.mul(&entry, &Context::new()).unwrap()).collect()
    })
}

/// Checks that the maps compose to zero, and that each kernel is the next image.
fn assert_exact(resolution: &Resolution) -> Result<()> {
    let (ctx, ranks) = (Context::new(), resolution.betti.ranks());
    assert_eq!(ranks.len(), resolution.maps.len() + 1);
    for (step, map) in resolution.maps.iter().enumerate() {
        assert_eq!([map.rank(), map.generator_count()], ranks[step..step + 2]);
        let kernel = map.syzygies(&ctx)?.value;
        let Some(next) = resolution.maps.get(step + 1) else {
            assert_eq!(kernel.generator_count(), 0);
            break;
        };
        assert!(next.generators().all(|column| combine(map, &column).iter().all(Polynomial::is_zero)));
        assert!(kernel.generators().all(|vector| next.contains(&vector, &ctx).unwrap().value));
    }
    Ok(())
}

#[test]
fn the_two_orders_give_their_own_bases() -> Result<()> {
    let ring = ring(0, "x,y", "dp");
    let basis = |order| Ok(module(&ring, order, &["x, y^2", "y, x^2"]).groebner_basis(&Context::new())?.value);
    let expected = |vectors: &[&str]| vectors.iter().map(|text| polynomials(&ring, text)).collect::<Vec<_>>();
    let (top, pot): (Result<Module>, _) = (basis(ModuleOrder::TermOverPosition), basis(ModuleOrder::PositionOverTerm));
    assert_eq!(top?.generators().collect::<Vec<_>>(), expected(&["x, y^2", "y, x^2", "x^3-y^3, 0"]));
    assert_eq!(pot?.generators().collect::<Vec<_>>(), expected(&["0, x^3-y^3", "y, x^2", "x, y^2"]));
    let short = Module::new(&ring, 2, ModuleOrder::default(), &expected(&["x"]));
    assert_eq!(short.unwrap_err().kind(), ErrorKind::InvalidArgument);
    Ok(())
}

#[test]
fn a_position_between_rows_decides_after_the_first_block() -> Result<()> {
    let (ring, ctx) = (ring(0, "x,y", "lp"), Context::new());
    let reduced = |rows: usize, generator: &str, vector: &str| -> Result<bool> {
        let module = module(&ring, ModuleOrder::default(), &[generator]).with_position_after(rows)?;
        let vector = polynomials(&ring, vector);
        Ok(module.normal_form(&vector, &ctx)?.value != vector)
    };
    for rows in 0..=2 {
        assert_eq!(reduced(rows, "1, x", "1, 0")?, rows == 0);
        assert_eq!(reduced(rows, "1, y", "1, 0")?, rows <= 1);
    }
    Ok(())
}

#[test]
fn lifts_and_normal_forms_keep_each_generator_in_its_place() -> Result<()> {
    let (ring, ctx) = (ring(0, "x,y", "dp"), Context::new());
    let whole = module(&ring, ModuleOrder::default(), &["x, y^2", "0, 0", "y, x^2"]);
    let members = module(&ring, ModuleOrder::default(), &["0, 0", "0, x^3/2-y^3/2", "x+y, x^2+y^2"]);
    let cofactors = whole.lift(&members, &ctx)?.value.unwrap();
    assert!(cofactors.generators().map(|column| combine(&whole, &column)).eq(members.generators()));
    let others = module(&ring, ModuleOrder::default(), &["x, y^2", "0, y^2"]);
    assert!(whole.lift(&others, &ctx)?.value.is_none());
    let forms: Vec<_> = whole.normal_forms(&others, &ctx)?.value.generators().collect();
    assert_eq!(forms, [polynomials(&ring, "0, 0"), polynomials(&ring, "-x, 0")]);
    Ok(())
}

#[test]
fn cofactors_and_syzygies_are_true() -> Result<()> {
    let (ctx, mut rng) = (Context::new(), Context::new().random("cofactors"));
    let rings = CHARACTERISTICS.map(|characteristic| ring(characteristic, "x,y,z", "lp"));
    for ring in rings.iter().chain([&weyl(0, "x", "", "dp")]).cycle().take(20) {
        let mut draw = |count: usize| (0..count).map(|_| random(ring, 2, 1..=2, &mut rng)).collect::<Vec<_>>();
        let module = Module::new(ring, 2, ModuleOrder::PositionOverTerm, &[draw(2), draw(2), draw(2)])?;
        let member = combine(&module, &draw(3));
        assert_eq!(combine(&module, &module.cofactors(&member, &ctx)?.value.unwrap()), member);
        let other = draw(2);
        assert_eq!(module.cofactors(&other, &ctx)?.value.is_some(), module.contains(&other, &ctx)?.value);
        let syzygies = module.syzygies(&ctx)?.value;
        assert!(syzygies.generator_count() > 0);
        assert!(syzygies.generators().all(|vector| combine(&module, &vector).iter().all(Polynomial::is_zero)));
    }
    Ok(())
}

#[test]
fn the_twisted_cubic_has_its_known_table() -> Result<()> {
    let cubic = ideal(&ring(0, "a,b,c,d", "lp"), "a*c-b^2, b*d-c^2, a*d-b*c");
    let betti = cubic.betti_numbers(&Context::new())?.value;
    assert_eq!(betti.to_string(), "       0 1 2\n    0: 1 . .\n    1: . 3 2\ntotal: 1 3 2");
    assert_eq!((betti.regularity(), cubic.syzygies(&Context::new())?.value.generator_count()), (Some(1), 2));
    Ok(())
}

#[test]
fn betti_numbers_of_the_projective_plane_depend_on_the_characteristic() -> Result<()> {
    let faces = "a*b*c, a*b*e, a*c*f, a*d*e, a*d*f, b*c*d, b*d*f, b*e*f, c*d*e, c*e*f";
    for (characteristic, ranks) in [(0, &[1, 10, 15, 6][..]), (2, &[1, 10, 15, 7, 1])] {
        let plane = ideal(&ring(characteristic, "a,b,c,d,e,f", "dp"), faces);
        assert_eq!(plane.betti_numbers(&Context::new())?.value.ranks(), ranks);
    }
    Ok(())
}

#[test]
fn graded_resolutions_are_exact_and_minimal_and_give_the_hilbert_series() -> Result<()> {
    let (ctx, mut rng) = (Context::new(), Context::new().random("graded"));
    for characteristic in CHARACTERISTICS.repeat(3) {
        let ring = ring(characteristic, "x,y,z,w", "dp");
        let degrees: Vec<u32> = (0..4).map(|_| rng.random_range(2..=3)).collect();
        let ideal = Ideal::new(&ring, degrees.iter().map(|&d| random(&ring, 3, d..=d, &mut rng)).collect())?;
        let resolution = ideal.resolution(&ctx)?.value;
        assert_exact(&resolution)?;
        assert_eq!(resolution.betti, ideal.betti_numbers(&ctx)?.value);
        assert!(resolution.maps.iter().flat_map(Module::generators).flatten().all(|f| f.degree() != Some(0)));
        assert!(Ideal::new(&ring, resolution.maps[0].generators().flatten().collect())?.equals(&ideal, &ctx)?.value);
        let fewest = Module::from_ideal(&ideal)?.minimal_generators(&ctx)?.value;
        assert_eq!(fewest.generator_count(), resolution.betti.ranks()[1]);
        assert_eq!(fewest.syzygies(&ctx)?.value.generator_count(), *resolution.betti.ranks().get(2).unwrap_or(&0));
        let mut numerator = BTreeMap::<u64, BigInt>::new();
        for (degrees, sign) in resolution.betti.degrees().unwrap().iter().zip([1, -1].repeat(3)) {
            degrees.iter().for_each(|&degree| *numerator.entry(degree as u64).or_default() += sign);
        }
        numerator.retain(|_, value| *value != 0.into());
        assert_eq!(Vec::from_iter(numerator), ideal.hilbert_series(&ctx)?.value.numerator());
    }
    Ok(())
}

#[test]
fn large_resolutions_are_lifted_from_primes() -> Result<()> {
    let (ctx, mut rng) = (Context::new(), Context::new().random("lifted"));
    for characteristic in [0, (1 << 61) - 1] {
        let ring = ring(characteristic, "x,y,z,w", "dp");
        let quadrics = Ideal::new(&ring, (0..5).map(|_| random(&ring, 40, 2..=2, &mut rng)).collect())?;
        let resolution = quadrics.resolution(&ctx)?.value;
        assert_eq!(resolution.betti.ranks(), [1, 5, 15, 16, 5]);
        for pair in resolution.maps.windows(2) {
            assert!(pair[1].generators().all(|column| combine(&pair[0], &column).iter().all(Polynomial::is_zero)));
        }
    }
    Ok(())
}

#[test]
fn other_resolutions_are_exact_and_short() -> Result<()> {
    let (ctx, mut rng) = (Context::new(), Context::new().random("ungraded"));
    for characteristic in CHARACTERISTICS.repeat(3) {
        let resolution = random_ideal(&ring(characteristic, "x,y,z", "lp"), 3, 2, &mut rng).resolution(&ctx)?.value;
        assert!(resolution.maps.len() <= 3);
        assert_exact(&resolution)?;
    }
    for characteristic in CHARACTERISTICS.repeat(2) {
        let germ = random_ideal(&ring(characteristic, "x,y,z", "ds"), 3, 2, &mut rng);
        assert_eq!(germ.betti_numbers(&ctx)?.value.ranks(), germ.resolution(&ctx)?.value.betti.ranks());
    }
    let cusp = ideal(&weyl(0, "x,y", "", "dp"), "2*x*dx+3*y*dy+6, 3*x^2*dy+2*y*dx").resolution(&ctx)?.value;
    assert_eq!(cusp.betti.ranks(), [1, 2, 1]);
    assert_exact(&cusp)
}

#[test]
fn a_local_resolution_sees_only_the_origin() -> Result<()> {
    let lines = ideal(&ring(0, "x,y,z", "ds"), "x*(z-1), y*(z-1), x*(x-1)*y, y^2*(x-1), x^2*(x-1)");
    let resolution = lines.resolution(&Context::new())?.value;
    assert_eq!((resolution.betti.ranks(), resolution.betti.is_minimal()), (&[1, 2, 1][..], true));
    assert_eq!(lines.betti_numbers(&Context::new())?.value, resolution.betti);
    assert_exact(&resolution)
}

#[test]
fn degenerate_modules_are_resolved() -> Result<()> {
    let (ring, ctx) = (ring(0, "x,y", "dp"), Context::new());
    assert_eq!(ideal(&ring, "0").resolution(&ctx)?.value.betti.ranks(), [1]);
    assert_eq!(ideal(&ring, "x, x-1").resolution(&ctx)?.value.betti.ranks(), [0]);
    assert_eq!(ideal(&ring, "0, x, x").syzygies(&ctx)?.value.generator_count(), 2);
    let shifted = module(&ring, ModuleOrder::default(), &["1, x, 0", "0, y^2, x", "x, 0, y"]).resolution(&ctx)?.value;
    assert_eq!(shifted.betti.degrees().unwrap(), [[0, 1], [2, 2]]);
    assert_exact(&shifted)
}

#[test]
fn the_first_map_generates_the_module_whatever_the_degrees_of_its_components() -> Result<()> {
    for (characteristic, order) in [(0, "dp"), (7, "ds")] {
        let (ring, ctx) = (ring(characteristic, "x,y,z", order), Context::new());
        let given = module(&ring, ModuleOrder::default(), &["x, y^3, z^2", "y, 0, x^2", "z, x^3, 0", "x^2, 0, y^3"]);
        let resolution = given.resolution(&ctx)?.value;
        assert_eq!(resolution.betti.degrees().unwrap()[0], [0, 1, 2]);
        assert!(resolution.maps[0].generators().all(|vector| given.contains(&vector, &ctx).unwrap().value));
        assert!(given.generators().all(|vector| resolution.maps[0].contains(&vector, &ctx).unwrap().value));
        assert_exact(&resolution)?;
    }
    Ok(())
}

#[test]
fn a_long_koszul_complex_has_nothing_to_cancel() -> Result<()> {
    let names = "a,b,c,d,e,f,g,h,i,j,k";
    let koszul = ideal(&ring(32003, names, "dp"), names).resolution(&Context::new())?.value;
    assert_eq!(koszul.betti.ranks(), [1, 11, 55, 165, 330, 462, 462, 330, 165, 55, 11, 1]);
    Ok(())
}
