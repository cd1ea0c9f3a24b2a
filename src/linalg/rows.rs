//! A dense matrix over GF(p), laid out for many products with vectors.

use std::sync::Arc;

use super::kernel::{LANES, PANEL};
use super::{Kernel, Packed};
use crate::context::Lease;
use crate::{Context, Result};

/// Rows in bands of sixteen, interleaved by column, so that a product needs no sum across the lanes of a register.
pub(crate) struct Rows {
    kernel: Kernel,
    rows: Vec<Arc<Packed>>,
    /// None for a prime that the vector kernel does not take.
    bands: Vec<Vec<i32>>,
    _lease: Lease,
}

impl Rows {
    pub(crate) fn new(kernel: Kernel, rows: Vec<Arc<Packed>>, ctx: &Context) -> Result<Self> {
        let (mut bands, mut lease) = (Vec::new(), ctx.reserve(0)?);
        for band in rows.chunks(LANES).filter(|_| kernel.stride() == 1) {
            let length = band.iter().map(|row| row.0.len()).max().unwrap_or(0).next_multiple_of(PANEL);
            lease.grow(4 * LANES * length)?;
            ctx.spend(LANES * length)?;
            let mut entries = vec![0; LANES * length];
            for (lane, row) in band.iter().enumerate() {
                row.0.iter().enumerate().for_each(|(column, &entry)| entries[LANES * column + lane] = entry);
            }
            bands.push(entries);
        }
        Ok(Self { kernel, rows, bands, _lease: lease })
    }

    /// The scalar product of each row with `vector`, centred.
    pub(crate) fn times(&self, vector: &Packed) -> Vec<i64> {
        let kernel = &self.kernel;
        if self.bands.is_empty() {
            return self.rows.iter().map(|row| kernel.field().centered(row.dot_from(kernel, vector, 0))).collect();
        }
        let (weights, mut products) = (vector.padded(0), Vec::with_capacity(LANES * self.bands.len()));
        for band in &self.bands {
            products.extend(kernel.sum_windows(&weights[..weights.len().min(band.len() / LANES)], band, LANES).0);
        }
        products.truncate(self.rows.len());
        products
    }
}
