//! A quick, seeded slice of fuzzing: samples of each input are damaged at random. `FUZZ_ROUNDS` asks for more.

mod arrays;
mod text;

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

fn fuzz(target: fn(&[u8]), samples: &[&[u8]]) {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    for _ in 0..std::env::var("FUZZ_ROUNDS").map_or(5_000, |rounds| rounds.parse().unwrap()) {
        let mut data = samples[random.random_range(0..samples.len())].to_vec();
        for _ in 0..random.random_range(0..4) {
            let other = samples[random.random_range(0..samples.len())];
            let (at, from) = (random.random_range(0..=data.len()), random.random_range(0..other.len()));
            let piece = match random.random_range(0..8) {
                0 => vec![random.random()],
                _ => other[from..other.len().min(from + random.random_range(0..6))].to_vec(),
            };
            data.splice(at..data.len().min(at + random.random_range(0..3)), piece);
        }
        data.insert(0, random.random());
        assert!(std::panic::catch_unwind(|| target(&data)).is_ok(), "on b\"{}\"", data.escape_ascii());
    }
}

#[test]
fn polynomials() {
    let samples = [
        "x^2*y-3/4*z, (x+y)^3*(dx-1)**2;\n-0.25e2*x\\\n+1 # c",
        "_[1]=x2y-3z\n_[2]=1/2xy",
        "x,y\r\n7\r\nx*y-1,\r\ny^{2}",
        "\u{feff}ｘ²·y − x₁, α′ = x(2)*x[1]^(2+1)",
        "            2   1\no1 = ideal(x  - -y)\n            1   2\n   ----------------------\n o2 : Ideal",
        "o3 = | x2 y |\n[1]:\n x /* c */ -- c",
        "[Poly(x**2 - Rational(1, 2), x, domain='QQ'), Eq(x, y)]",
        "F := {x y == 1, <e, 2e3>}: (* c *)",
    ];
    fuzz(text::polynomials, &samples.map(str::as_bytes));
}

#[test]
fn orders() {
    let samples =
        ["dp", "(lp(1),ds(2),C)", "a(1,-2,0),Ws(2,3),rp", "M(1,1,0,-1),Dp", "wp(3,2147483647),a(0),ls", "ws(-1,0)"];
    fuzz(text::order, &samples.map(str::as_bytes));
}

#[test]
fn arrays() {
    fuzz(
        arrays::ideal,
        &[
            b"\x02\x7f\x01\x00\x00\x73\x7f\x01\x00\xff\x01\x7f\x03\x71\x75",
            b"\x00\x01\x7f\x72\x01\x7f\x02\x00\x7f\x70\x00",
        ],
    );
}
