//! The elimination kernel alone, in multiply-adds a cycle: `cargo bench --bench kernel`.
//! `ESCALIER_VECTORS` picks an instruction set. The kernel is private, so its source is compiled in here.

#[allow(unused, reason = "only the panel is measured")]
#[path = "../src/linalg/kernel/mod.rs"]
mod kernel;
#[allow(unused, reason = "the kernel needs only the field")]
#[path = "../src/number/prime.rs"]
mod number;
mod context {
    #[cfg(test)]
    pub type Random = rand_xoshiro::Xoshiro256PlusPlus;
}

use std::hint::black_box;
use std::time::Instant;

use kernel::{Kernel, LANES, Lanes};
use number::PrimeField;

/// The least time of several runs, in seconds.
fn fastest(mut run: impl FnMut()) -> f64 {
    let seconds = |_| {
        let start = Instant::now();
        run();
        start.elapsed().as_secs_f64()
    };
    (0..15).map(seconds).fold(f64::INFINITY, f64::min)
}

/// Cycles a second, from a chain of dependent instructions that take one cycle each.
fn clock() -> f64 {
    const STEPS: u32 = 20_000_000;
    let step = black_box(0x9e37_79b9_7f4a_7c15_u64);
    let chain = || _ = black_box((0..STEPS).fold(step, |value, _| value.wrapping_add(step) ^ 0x5555));
    2.0 * f64::from(STEPS) / fastest(chain)
}

/// Multiply-adds a second, for panels of `height` reducers that meet four in seven of `width` columns.
fn rate(prime: u64, height: usize, width: usize) -> f64 {
    let field = PrimeField::new(prime);
    let (kernel, entry) = (Kernel::new(field), |seed: usize| field.centered(field.pow(3, 40 + seed as u64)));
    let columns: Vec<u32> = (0..width as u32).filter(|column| column % 7 < 4).collect();
    let row = kernel.row((0..columns.len()).map(entry));
    let (rows, multipliers) = (vec![&row[..]; height], vec![Lanes(std::array::from_fn(entry)); height]);
    let (mut sums, passes) = (vec![Lanes::default(); width], 2_000_000 / width);
    let run = || (0..passes).for_each(|_| kernel.add_panel(black_box(&mut sums), &columns, &rows, &multipliers));
    (passes * columns.len() * height * LANES) as f64 / fastest(run)
}

fn main() {
    let clock = clock();
    println!("Multiply-adds a cycle at {:.2} GHz, by the number of reducers in a pass\n", clock / 1e9);
    println!("| prime | columns | 1 | 2 | 4 | 8 |\n| --- | ---: | ---: | ---: | ---: | ---: |");
    for prime in [1_073_741_827, 32003] {
        for width in [2_000, 50_000] {
            let cells = [1, 2, 4, 8].map(|height| format!("{:.1}", rate(prime, height, width) / clock));
            println!("| {prime} | {width} | {} |", cells.join(" | "));
        }
    }
}
