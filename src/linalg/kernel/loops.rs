//! The inner loops, written once for any [`Vector`].

use super::vector::Vector;
use super::{Kernel, LANES, Lanes, PANEL};

/// Adds `K` sparse rows with common columns, each times its lanes of multipliers. The multipliers stay in
/// registers, so a column is loaded and stored once for `K * LANES` products.
///
/// With `FOLD` a sum is then moved toward zero by `kernel.bound`, a multiple of p that no `K` products exceed.
/// Sums therefore stay within that bound, with no division.
#[inline(always)]
fn add_rows<V: Vector, const K: usize, const FOLD: bool>(
    v: V,
    kernel: &Kernel,
    sums: &mut [Lanes],
    columns: &[u32],
    rows: &[&[i32]],
    multipliers: &[Lanes],
) {
    let rows: [&[i32]; K] = std::array::from_fn(|k| &rows[k][..columns.len()]);
    let multipliers: [Lanes; K] = std::array::from_fn(|k| multipliers[k]);
    let (up, down) = (v.splat(kernel.bound), v.splat(-kernel.bound));
    for (index, &column) in columns.iter().enumerate() {
        let target = &mut sums[column as usize].0;
        let mut entries = [v; K];
        for k in 0..K {
            entries[k] = v.splat_low(rows[k][index]);
        }
        for lane in (0..LANES).step_by(V::WIDTH) {
            let mut sum = v.load(&target[lane..]);
            for k in 0..K {
                sum = sum.add(entries[k].mul(v.load(&multipliers[k].0[lane..])));
            }
            if FOLD {
                sum = sum.add(sum.select(up, down));
            }
            sum.store(&mut target[lane..]);
        }
    }
}

#[inline(always)]
pub(super) fn add_panel<V: Vector>(
    v: V,
    kernel: &Kernel,
    sums: &mut [Lanes],
    columns: &[u32],
    rows: &[&[i32]],
    multipliers: &[Lanes],
) {
    macro_rules! by_height {
        ($($height:literal)*) => {
            match (rows.len(), kernel.bound != 0) {
                $(
                    ($height, true) => add_rows::<V, $height, true>(v, kernel, sums, columns, rows, multipliers),
                    ($height, false) => add_rows::<V, $height, false>(v, kernel, sums, columns, rows, multipliers),
                )*
                (height, _) => assert_eq!(height, 0, "a panel has at most {PANEL} rows"),
            }
        };
    }
    by_height!(1 2 3 4 5 6 7 8);
}

/// Replaces each lane by the centred residue of its product with `scale / 2^64`, and says whether any is not zero.
/// This is two of Montgomery's reductions, so p is odd.
#[inline(always)]
pub(super) fn reduce<V: Vector>(v: V, kernel: &Kernel, lanes: &mut Lanes, scale: i64) -> bool {
    let p = kernel.field.modulus() as i64;
    let (modulus, inverse, half, zero) = (v.splat(p), v.splat(kernel.inverse), v.splat(p / 2), v.splat(0));
    let mut any = false;
    for lane in (0..LANES).step_by(V::WIDTH) {
        let mut value = v.load(&lanes.0[lane..]);
        value = value.sub(value.mul(inverse).mul(modulus)).high().mul(v.splat(scale));
        value = value.sub(value.mul(inverse).mul(modulus)).high();
        value = value.sub(half.sub(value).select(modulus, zero));
        value = value.add(half.add(value).select(modulus, zero));
        value.store(&mut lanes.0[lane..]);
        any |= !value.is_zero();
    }
    any
}

/// The sum of each weight times its window of sixteen entries; the windows start `step` apart. The weights are a
/// multiple of `K` in number, and the sums are folded as in [`add_rows`] after each `K` of them.
#[inline(always)]
pub(super) fn sum_windows<V: Vector, const K: usize>(
    v: V,
    kernel: &Kernel,
    weights: &[i32],
    entries: &[i32],
    step: usize,
) -> Lanes {
    let (up, down, mut sums) = (v.splat(kernel.bound), v.splat(-kernel.bound), [v.splat(0); LANES]);
    let pairs = LANES / (2 * V::WIDTH);
    for panel in 0..weights.len() / K {
        let (weights, entries) = (&weights[panel * K..][..K], &entries[panel * K * step..][..(K - 1) * step + LANES]);
        for k in 0..K {
            let weight = v.splat_low(weights[k]);
            for pair in 0..pairs {
                let [even, odd] = v.load_halves(&entries[k * step + 2 * V::WIDTH * pair..]);
                sums[2 * pair] = sums[2 * pair].add(even.mul(weight));
                sums[2 * pair + 1] = sums[2 * pair + 1].add(odd.mul(weight));
            }
        }
        for sum in &mut sums[..2 * pairs] {
            *sum = sum.add(sum.select(up, down));
        }
    }
    let (mut lanes, mut part) = (Lanes::default(), [0; LANES]);
    for (index, sum) in sums[..2 * pairs].iter().enumerate() {
        sum.store(&mut part);
        (0..V::WIDTH).for_each(|lane| lanes.0[index / 2 * 2 * V::WIDTH + 2 * lane + index % 2] = part[lane]);
    }
    lanes
}

/// The exact sum of the products of centred residues.
#[inline(always)]
pub(super) fn dot<V: Vector>(v: V, a: &[i32], b: &[i32]) -> i128 {
    // The wrapping sum gives the low 64 bits, and the sum of the high halves places them. Four products fit a lane.
    let step = 4 * V::WIDTH;
    let zero = v.splat(0);
    let (mut lows, mut highs) = (zero, zero);
    let done = a.len().min(b.len()) / step * step;
    for block in 0..done / step {
        let (a, b) = (&a[block * step..][..step], &b[block * step..][..step]);
        let mut sum = zero;
        for offset in [0, 2 * V::WIDTH] {
            let (a, b) = (v.load_halves(&a[offset..]), v.load_halves(&b[offset..]));
            sum = sum.add(a[0].mul(b[0])).add(a[1].mul(b[1]));
        }
        lows = lows.add(sum);
        highs = highs.add(sum.high());
    }
    let (mut low, mut high) = ([0; LANES], [0; LANES]);
    lows.store(&mut low);
    highs.store(&mut high);
    let lanes = low.iter().zip(&high).take(V::WIDTH);
    let whole = lanes.map(|(&low, &high)| (i128::from(high) << 32) + i128::from(low.wrapping_sub(high << 32) as u64));
    whole.chain(a[done..].iter().zip(&b[done..]).map(|(&a, &b)| (i64::from(a) * i64::from(b)).into())).sum()
}
