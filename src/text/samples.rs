//! Short ways to write rings and polynomials in tests. They panic on bad text.

use crate::{Context, Field, Ideal, Order, Polynomial, Ring};

/// A commutative ring, as in `ring(0, "x,y", "dp")`.
pub(crate) fn ring(characteristic: u64, variables: &str, order: &str) -> Ring {
    let names = Ring::parse_names(variables).unwrap();
    Ring::new(Field::new(characteristic).unwrap(), &names, Order::parse(order, names.len()).unwrap()).unwrap()
}

/// A Weyl algebra, as in `weyl(0, "x,y", "s", "dp")`.
pub(crate) fn weyl(characteristic: u64, variables: &str, parameters: &str, order: &str) -> Ring {
    let (names, parameters) = (Ring::parse_names(variables).unwrap(), Ring::parse_names(parameters).unwrap());
    let order = Order::parse(order, 2 * names.len() + parameters.len()).unwrap();
    Ring::weyl(Field::new(characteristic).unwrap(), &names, &parameters, order).unwrap()
}

pub(crate) fn polynomials(ring: &Ring, text: &str) -> Vec<Polynomial> {
    Polynomial::parse_list(ring, text, &Context::new()).unwrap()
}

pub(crate) fn ideal(ring: &Ring, text: &str) -> Ideal {
    Ideal::new(ring, polynomials(ring, text)).unwrap()
}
