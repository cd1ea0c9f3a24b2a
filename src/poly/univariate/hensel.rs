//! Lifting a factorization from a prime to its powers, along a tree of products (von zur Gathen and Gerhard, "Modern
//! Computer Algebra", section 15.5).

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use super::{IntPoly, ModPoly};
use crate::context::Lease;
use crate::poly::Arrange;
use crate::{Context, Result};

/// Two monic factors with s g + t h = 1, of which the first is `parts[0]` and the second `parts[1]`.
struct Node {
    parts: [usize; 2],
    cofactors: [IntPoly; 2],
}

/// The monic factors of a polynomial modulo a power of a prime.
pub(super) struct Lifting<'a> {
    f: &'a IntPoly,
    prime: BigInt,
    /// The factors are right modulo the prime to this power, and the cofactors modulo it to `cofactor_power`.
    power: u32,
    cofactor_power: u32,
    /// The factors, and then the product of each node.
    products: Vec<IntPoly>,
    nodes: Vec<Node>,
    room: Lease,
}

impl<'a> Lifting<'a> {
    /// Starts from at least two coprime monic factors modulo a prime that does not divide the leading coefficient.
    pub(super) fn new(f: &'a IntPoly, mut images: Vec<ModPoly>, ctx: &Context) -> Result<Self> {
        let (mut open, mut nodes) = ((0..images.len()).collect::<Vec<_>>(), Vec::new());
        while open.len() > 1 {
            open.arrange_by_key(|&index| std::cmp::Reverse(images[index].degree()));
            let pair = open.split_off(open.len() - 2);
            let (g, h) = (&images[pair[0]], &images[pair[1]]);
            let (_, s, t) = g.extended_gcd(h, ctx)?;
            nodes.push(Node { parts: [pair[0], pair[1]], cofactors: [s, t].each_ref().map(IntPoly::from_image) });
            open.push(images.len());
            images.push(g * h);
        }
        let (prime, products) = (images[0].field().modulus().into(), images.iter().map(IntPoly::from_image).collect());
        Ok(Self { f, prime, power: 1, cofactor_power: 1, products, nodes, room: ctx.reserve(0)? })
    }

    pub(super) fn factors(&self) -> &[IntPoly] {
        &self.products[..=self.nodes.len()]
    }

    pub(super) fn modulus(&self) -> BigInt {
        self.prime.pow(self.power)
    }

    /// Lifts until the modulus has more than `bits` bits.
    pub(super) fn lift(&mut self, bits: u64, ctx: &Context) -> Result<()> {
        let stored: usize = self.products.iter().map(|product| product.degree() + 1).sum();
        self.room.resize(stored.saturating_mul(128 + bits as usize / 2))?;
        let goal = (16 * bits / (self.prime.pow(16).bits() - 1) + 1) as u32;
        let halves = std::iter::successors(Some(goal), |&power| (power > 1).then(|| power.div_ceil(2)));
        for power in halves.take_while(|&power| power > self.power).collect::<Vec<_>>().into_iter().rev() {
            self.lift_cofactors(ctx)?;
            self.lift_factors(power, ctx)?;
        }
        Ok(())
    }

    /// Goes to a power that is at most twice the present one.
    fn lift_factors(&mut self, power: u32, ctx: &Context) -> Result<()> {
        let (old, gain) = (self.modulus(), self.prime.pow(power - self.power));
        let new = &old * &gain;
        let inverse = self.f.leading().modinv(&new).expect("the prime does not divide the leading coefficient");
        let count = self.nodes.len() + 1;
        self.products[2 * count - 2] = centered(&self.f.scale(&inverse), &new);
        for (index, node) in self.nodes.iter().enumerate().rev() {
            let [g, h] = node.parts.map(|part| &self.products[part]);
            let error = &self.products[count + index] - &g.mul(h, ctx)?;
            let [u, v] = self.solve(node, &error.map(|c| c / &old), &gain, ctx)?;
            for (part, change) in node.parts.into_iter().zip([v, u]) {
                self.products[part] = &self.products[part] + &change.scale(&old);
            }
        }
        self.power = power;
        Ok(())
    }

    /// Lets the cofactors catch up with the factors.
    fn lift_cofactors(&mut self, ctx: &Context) -> Result<()> {
        if self.cofactor_power == self.power {
            return Ok(());
        }
        let (old, gain) = (self.prime.pow(self.cofactor_power), self.prime.pow(self.power - self.cofactor_power));
        for index in 0..self.nodes.len() {
            let node = &self.nodes[index];
            let ([g, h], [s, t]) = (node.parts.map(|part| &self.products[part]), &node.cofactors);
            let error = &(&IntPoly::one() - &s.mul(g, ctx)?) - &t.mul(h, ctx)?;
            let [u, v] = self.solve(node, &error.map(|c| c / &old), &gain, ctx)?;
            self.nodes[index].cofactors = [s + &u.scale(&old), t + &v.scale(&old)];
        }
        self.cofactor_power = self.power;
        Ok(())
    }

    /// The u and v of least degrees with u g + v h = `right`.
    fn solve(&self, node: &Node, right: &IntPoly, modulus: &BigInt, ctx: &Context) -> Result<[IntPoly; 2]> {
        let part = |side: usize| {
            let divisor = centered(&self.products[node.parts[1 - side]], modulus);
            let rest = divide(right, &divisor, modulus, ctx)?.1;
            divide(&rest.mul(&node.cofactors[side], ctx)?, &divisor, modulus, ctx).map(|(_, rest)| rest)
        };
        Ok([part(0)?, part(1)?])
    }
}

/// The residue of least absolute value.
pub(super) fn center(value: &BigInt, modulus: &BigInt) -> BigInt {
    if value.bits() + 1 < modulus.bits() {
        return value.clone();
    }
    let rest = value.mod_floor(modulus);
    if &rest << 1 > *modulus { rest - modulus } else { rest }
}

pub(super) fn centered(f: &IntPoly, modulus: &BigInt) -> IntPoly {
    f.map(|c| center(c, modulus))
}

/// Quotient and remainder by a monic divisor, modulo an integer.
pub(super) fn divide(f: &IntPoly, divisor: &IntPoly, modulus: &BigInt, ctx: &Context) -> Result<(IntPoly, IntPoly)> {
    let (n, mut rest) = (divisor.degree(), f.coefficients().to_vec());
    let cost = n * (100 + (modulus.bits() as usize / 64).pow(2));
    for k in (n..rest.len()).rev() {
        ctx.spend(cost)?;
        let factor = center(&rest[k], modulus);
        if !factor.is_zero() {
            rest[k - n..k].iter_mut().zip(divisor.coefficients()).for_each(|(r, d)| *r -= d * &factor);
        }
        rest[k] = factor;
    }
    let quotient = rest.split_off(n.min(rest.len()));
    Ok((IntPoly::new(quotient), centered(&IntPoly::new(rest), modulus)))
}
