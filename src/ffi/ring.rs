//! The ring handle.

use super::prelude::*;
use crate::{Field, Order, Result, Ring};

/// A polynomial ring or a Weyl algebra over Q or GF(p), with its monomial order. Rings built alike are equal.
pub struct esc_ring(Ring);
handle!(esc_ring, Ring);

fn read_order(text: Option<&str>, variables: usize) -> Result<Order> {
    text.map_or_else(|| Ok(Order::degrevlex(variables)), |text| Order::parse(text, variables))
}

/// The commutative ring in `variables`, such as "x,y,z", largest first. `characteristic` is 0 or a prime below 2^63.
/// The order is in Singular's notation, such as "lp", "wp(3,1)", "dp(1),ds(2)" or "M(1,1,0,-1)"; NULL is "dp". Free it
/// with esc_ring_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_ring_new(
    variables: Text,
    characteristic: u64,
    order_or_null: Text,
    result: Out<Box<esc_ring>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || {
        let names = Ring::parse_names(arg!(variables)?)?;
        Ring::new(Field::new(characteristic)?, &names, read_order(optional!(order_or_null)?, names.len())?)
    })
}

/// As esc_ring_new, for a Weyl algebra. Its variables are `variables`, then `dx` for each `x` of them, then the central
/// parameters. The order runs over all of these. It may also be "nakayama1", "nakayama2" or "nakayama3", which are
/// local in the variables. Free it with esc_ring_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_ring_new_weyl(
    variables: Text,
    parameters_or_null: Text,
    characteristic: u64,
    order_or_null: Text,
    result: Out<Box<esc_ring>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || {
        let names = Ring::parse_names(arg!(variables)?)?;
        let parameters = Ring::parse_names(optional!(parameters_or_null)?.unwrap_or_default())?;
        let order = match optional!(order_or_null)? {
            Some(name) if name.starts_with("nakayama") => {
                Order::local_weyl(name.parse()?, names.len(), parameters.len())
            }
            text => read_order(text, 2 * names.len() + parameters.len())?,
        };
        Ring::weyl(Field::new(characteristic)?, &names, &parameters, order)
    })
}

/// The same ring under another order. Free it with esc_ring_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_ring_with_order(
    ring: Option<&esc_ring>,
    order: Text,
    result: Out<Box<esc_ring>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || {
        let ring = arg!(ring)?;
        ring.with_order(Order::parse(arg!(order)?, ring.variable_count())?)
    })
}

/// The same ring over Q, for 0, or over another prime field. Free it with esc_ring_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_ring_with_characteristic(
    ring: Option<&esc_ring>,
    characteristic: u64,
    result: Out<Box<esc_ring>>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Ok(arg!(ring)?.with_field(Field::new(characteristic)?)))
}

/// Frees a ring. Its polynomials and ideals stay valid.
#[unsafe(no_mangle)]
pub extern "C" fn esc_ring_free(ring: Option<Box<esc_ring>>) {
    drop(ring);
}

/// The number of variables, with derivations and parameters.
#[unsafe(no_mangle)]
pub extern "C" fn esc_ring_variable_count(
    ring: Option<&esc_ring>,
    result: Out<usize>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Ok(arg!(ring)?.variable_count()))
}

/// The name of the variable at `index`. Free it with esc_string_free.
#[unsafe(no_mangle)]
pub extern "C" fn esc_ring_variable_name(
    ring: Option<&esc_ring>,
    index: usize,
    result: Out<*mut c_char>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || item(arg!(ring)?.names(), index).cloned())
}

/// 0 over Q, and p over GF(p).
#[unsafe(no_mangle)]
pub extern "C" fn esc_ring_characteristic(
    ring: Option<&esc_ring>,
    result: Out<u64>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Ok(arg!(ring)?.field().characteristic()))
}

/// Whether all variables commute.
#[unsafe(no_mangle)]
pub extern "C" fn esc_ring_is_commutative(
    ring: Option<&esc_ring>,
    result: Out<bool>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Ok(arg!(ring)?.is_commutative()))
}

/// Whether the two rings have the same field, variables, order and commutation rules.
#[unsafe(no_mangle)]
pub extern "C" fn esc_ring_equals(
    ring: Option<&esc_ring>,
    other: Option<&esc_ring>,
    result: Out<bool>,
    error: Out<Box<esc_error>>,
) -> esc_status {
    give(result, error, || Ok(arg!(ring)? == arg!(other)?))
}
