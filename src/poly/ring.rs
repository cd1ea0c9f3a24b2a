//! Rings: named variables, a field, a monomial order and the rules by which variables commute.

use std::collections::HashSet;
use std::sync::Arc;

use super::{Order, Relation, monomial};
use crate::number::{Domain, PrimeField};
use crate::{Error, Field, Result};

/// A polynomial ring or a Weyl algebra, with its monomial order. Clones are cheap, and rings built alike are equal.
///
/// ```
/// # use escalier::{Field, Order, Ring};
/// let ring = Ring::new(Field::new(7)?, &["x", "y"], Order::degrevlex(2))?;
/// assert_eq!(ring.parse("(x + y)^7")?, ring.parse("x^7 + y^7")?);
///
/// let operators = Ring::weyl(Field::RATIONALS, &["x"], &[], Order::degrevlex(2))?;
/// assert_eq!(operators.parse("dx*x")?, operators.parse("x*dx + 1")?);
/// # Ok::<(), escalier::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Ring(Arc<Parts>);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Parts {
    field: Field,
    names: Arc<[String]>,
    order: Arc<Order>,
    relations: Vec<Relation>,
    /// The slot of a module's component, or `usize::MAX`. Optimized loops would compare the unset half of an `Option`
    /// ahead of time, which hosts that run under Valgrind would see as an error.
    component: usize,
    grading: Vec<u32>,
}

impl Ring {
    /// The commutative ring in the named variables, largest first.
    pub fn new<S: AsRef<str>>(field: Field, names: &[S], order: Order) -> Result<Self> {
        let mut seen = HashSet::new();
        for name in names.iter().map(S::as_ref) {
            if name.is_empty() {
                return Err(Error::invalid("the name of a variable is empty"));
            }
            if !seen.insert(name) {
                return Err(Error::invalid(format!("the variable {name} is named twice")));
            }
        }
        check_size(&order, names.len())?;
        Ok(Self::assemble(field, names.iter().map(|name| name.as_ref().to_owned()).collect(), order))
    }

    /// The Weyl algebra in the named variables, with central parameters. Its variables are those named, then `dx`
    /// for each named `x`, then the parameters; the order runs over all of them.
    pub fn weyl<S: AsRef<str>>(field: Field, names: &[S], parameters: &[S], order: Order) -> Result<Self> {
        let own = |name: &S| name.as_ref().to_owned();
        let derivations = names.iter().map(|name| format!("d{}", name.as_ref()));
        let all: Vec<String> = names.iter().map(own).chain(derivations).chain(parameters.iter().map(own)).collect();
        let relations = (0..names.len()).map(|v| Relation::weyl(v, names.len() + v)).collect();
        Ok(Self::new(field, &all, order)?.with_relations(relations))
    }

    /// A commutative ring, without the checks of [`Ring::new`].
    pub(crate) fn assemble(field: Field, names: Vec<String>, order: Order) -> Self {
        debug_assert_eq!(names.len(), order.variable_count());
        let grading = order.grading().unwrap_or_else(|| vec![1; names.len()]);
        let (names, order) = (names.into(), Arc::new(order));
        Self(Arc::new(Parts { field, names, order, relations: Vec::new(), component: usize::MAX, grading }))
    }

    fn changed(&self, change: impl FnOnce(&mut Parts)) -> Self {
        let mut parts = Parts::clone(&self.0);
        change(&mut parts);
        if parts.component != usize::MAX {
            parts.grading[parts.component] = 0;
        }
        Self(Arc::new(parts))
    }

    /// The same ring under another order.
    pub fn with_order(&self, order: Order) -> Result<Self> {
        check_size(&order, self.variable_count())?;
        Ok(self.changed(|parts| {
            parts.grading = order.grading().unwrap_or_else(|| vec![1; parts.names.len()]);
            parts.order = Arc::new(order);
        }))
    }

    /// The same ring over another field.
    pub fn with_field(&self, field: Field) -> Self {
        self.changed(|parts| parts.field = field)
    }

    /// The same variables under other commutation rules; with none they commute.
    pub(crate) fn with_relations(&self, relations: Vec<Relation>) -> Self {
        self.changed(|parts| parts.relations = relations)
    }

    /// A free module over the other variables: the exponent of the variable `slot` is the index of a basis vector.
    /// Monomials in different components neither divide one another nor form pairs, and the place of `slot` in the
    /// order decides between position over term and term over position. For degree shifts or a Schreyer order,
    /// multiply each component by a fixed monomial, in a further variable if need be.
    pub(crate) fn with_component(&self, slot: usize) -> Self {
        self.changed(|parts| parts.component = slot)
    }

    /// The same ring with other weights for sugar and homogenization. Changing the order resets them to its first
    /// row where that is of one sign, and to ones otherwise.
    pub(crate) fn with_grading(&self, weights: Vec<u32>) -> Self {
        debug_assert_eq!(weights.len(), self.variable_count());
        self.changed(|parts| parts.grading = weights)
    }

    /// This ring with further central variables after its own, under `order`. Their names are made from `stems`,
    /// with underscores added until they are new.
    pub(crate) fn extended(&self, stems: &[&str], order: Order) -> Result<Self> {
        let mut names = self.names().to_vec();
        let mut taken: HashSet<String> = names.iter().cloned().collect();
        for stem in stems {
            let mut name = (*stem).to_owned();
            while !taken.insert(name.clone()) {
                name.push('_');
            }
            names.push(name);
        }
        self.changed(|parts| parts.names = names.into()).with_order(order)
    }

    /// The field of coefficients.
    pub fn field(&self) -> Field {
        self.0.field
    }

    /// The kind of the coefficients.
    pub(crate) fn domain(&self) -> Domain {
        self.0.field.domain()
    }

    /// The field of a ring that is known to lie over GF(p), as every image does.
    pub(crate) fn prime_field(&self) -> PrimeField {
        match self.domain() {
            Domain::Prime(field) => field,
            Domain::Rationals => unreachable!("a step for GF(p) was reached over Q"),
        }
    }

    /// The names of all variables, with derivations and parameters.
    pub fn names(&self) -> &[String] {
        &self.0.names
    }

    /// The number of variables, with derivations and parameters.
    pub fn variable_count(&self) -> usize {
        self.0.names.len()
    }

    /// The position of the variable with this name.
    pub fn index_of(&self, name: &str) -> Option<usize> {
        self.names().iter().position(|known| known == name)
    }

    /// About how much memory the names and the order hold.
    pub(crate) fn bytes(&self) -> usize {
        200 * self.variable_count()
    }

    /// The monomial order.
    pub fn order(&self) -> &Order {
        &self.0.order
    }

    /// Whether all variables commute.
    pub fn is_commutative(&self) -> bool {
        self.0.relations.is_empty()
    }

    pub(crate) fn relations(&self) -> &[Relation] {
        &self.0.relations
    }

    pub(crate) fn component(&self) -> Option<usize> {
        (self.0.component != usize::MAX).then_some(self.0.component)
    }

    pub(crate) fn grading(&self) -> &[u32] {
        &self.0.grading
    }

    /// The degree of a monomial under the ring's grading.
    #[inline]
    pub(crate) fn degree_of(&self, exponents: &[u32]) -> u64 {
        monomial::weighted_degree(exponents, self.grading())
    }

    /// Whether two monomials lie in one component; in a ring they always do.
    #[inline]
    pub(crate) fn same_component(&self, a: &[u32], b: &[u32]) -> bool {
        self.component().is_none_or(|slot| a[slot] == b[slot])
    }

    /// Whether `b` is a multiple of `a`, components considered.
    #[inline]
    pub(crate) fn divides(&self, a: &[u32], b: &[u32]) -> bool {
        monomial::divides(a, b) && self.same_component(a, b)
    }

    /// Whether the order is global on all variables but the component slot.
    pub(crate) fn is_global(&self) -> bool {
        self.order().global_variables().iter().enumerate().all(|(v, &global)| global || Some(v) == self.component())
    }

    /// Whether the order compares the degree under the ring's grading first, with larger degrees larger.
    pub(crate) fn is_graded(&self) -> bool {
        self.order().starts_with(self.grading(), self.component())
    }

    pub(crate) fn require_same(&self, other: &Ring) -> Result<()> {
        if self == other { Ok(()) } else { Err(Error::invalid("the arguments belong to different rings")) }
    }

    /// Fails unless the variables commute. `operation` names what needs that.
    pub(crate) fn require_commutative(&self, operation: &str) -> Result<()> {
        if self.is_commutative() {
            Ok(())
        } else {
            Err(Error::invalid(format!("{operation} needs a commutative ring")))
        }
    }

    /// Fails unless leading monomials multiply, without which there are no Gröbner bases.
    pub(crate) fn require_admissible(&self) -> Result<()> {
        match self.relations().iter().find(|relation| !relation.fits(self.order())) {
            None => Ok(()),
            Some(relation) => {
                let (x, d) = (&self.names()[relation.left], &self.names()[relation.right]);
                Err(Error::invalid(format!("the order must make {x}*{d} larger than the commutator of {d} and {x}")))
            }
        }
    }
}

fn check_size(order: &Order, variables: usize) -> Result<()> {
    match order.variable_count() {
        size if size == variables => Ok(()),
        size => Err(Error::invalid(format!("the order is for {size} variables, but the ring has {variables}"))),
    }
}
