//! Integer vectors and matrices of size three.

use std::array::from_fn;

use num_bigint::BigInt;
use num_traits::{One, Signed};

use crate::number::content;
use crate::poly::Arrange;

pub(super) type Vector = [BigInt; 3];
pub(super) type Matrix = [Vector; 3];

pub(super) fn dot(a: &Vector, b: &Vector) -> BigInt {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

pub(super) fn cross(a: &Vector, b: &Vector) -> Vector {
    from_fn(|i| &a[(i + 1) % 3] * &b[(i + 2) % 3] - &a[(i + 2) % 3] * &b[(i + 1) % 3])
}

/// The combination of the rows with these weights.
pub(super) fn combine(weights: &Vector, rows: &Matrix) -> Vector {
    from_fn(|column| weights.iter().zip(rows).map(|(weight, row)| weight * &row[column]).sum())
}

/// The transposed inverse times the determinant.
pub(super) fn cofactors(rows: &Matrix) -> Matrix {
    from_fn(|i| cross(&rows[(i + 1) % 3], &rows[(i + 2) % 3]))
}

pub(super) fn axis(index: usize, length: impl Into<BigInt>) -> Vector {
    let mut vector = Vector::default();
    vector[index] = length.into();
    vector
}

/// Divides out the common factor of numbers that are not all zero.
pub(super) fn make_primitive(numbers: &mut [BigInt]) {
    let common = content(&*numbers);
    numbers.iter_mut().for_each(|number| *number /= &common);
}

pub(super) fn determinant(rows: &Matrix) -> BigInt {
    dot(&rows[0], &cross(&rows[1], &rows[2]))
}

/// The non-zero vectors with entries from -2 to 2, up to sign, shortest first.
pub(super) fn short_vectors() -> impl Iterator<Item = Vector> {
    let mut vectors: Vec<[i32; 3]> = (63..125).map(|code| [code % 5 - 2, code / 5 % 5 - 2, code / 25 - 2]).collect();
    vectors.retain(|vector| vector.iter().any(|entry| entry.abs() == 1));
    vectors.arrange_by_key(|vector| (vector.iter().map(|entry| entry.abs()).sum::<i32>(), vector[2] == 0));
    vectors.into_iter().map(|vector| vector.map(BigInt::from))
}

/// A basis of the vectors orthogonal to one of the [`short_vectors`].
pub(super) fn plane(normal: &Vector) -> [Vector; 2] {
    let place = normal.iter().position(|entry| entry.abs().is_one()).expect("a short vector has an entry 1 or -1");
    [1, 2].map(|step| cross(normal, &axis((place + step) % 3, 1)))
}
