//! Values that are the same at every lucky site, such as a dimension. One image is a candidate.

use std::any::Any;
use std::hash::Hash;
use std::sync::Arc;

use super::{Draw, Lift, Point, Reconstruction};
use crate::context::Unproved;
use crate::{Context, Result};

/// A value of any type, so that one copy of the loop serves all.
pub(crate) trait Value: Any + Send + Sync {
    fn equals(&self, other: &dyn Any) -> bool;
}

impl<T: PartialEq + Any + Send + Sync> Value for T {
    fn equals(&self, other: &dyn Any) -> bool {
        other.downcast_ref() == Some(self)
    }
}

pub(crate) struct Invariant(Arc<dyn Value>);

impl Invariant {
    /// The value on which two independent images agree. The arguments are those of [`Lift::new`], and `side_by_side`
    /// asks for [`Lift::side_by_side`].
    pub(crate) fn find<T: Value + Clone>(
        salt: impl Hash,
        draw: &(dyn Fn(&mut Draw) -> Point + Sync),
        side_by_side: bool,
        ctx: &Context,
        solve: impl Fn(Point, &Context) -> Result<Option<T>> + Sync,
    ) -> Result<Unproved<T>> {
        let solve = |point, ctx: &Context| Ok(solve(point, ctx)?.map(|value| Arc::new(value) as Arc<dyn Value>));
        let lift = Lift::<Self>::new(salt, draw, &solve);
        let found = if side_by_side { lift.side_by_side() } else { lift }.checked(ctx)?;
        Ok(found.map(|value| <dyn Any>::downcast_ref::<T>(&*value).expect("it equals an image").clone()))
    }
}

impl Reconstruction for Invariant {
    type Site = Point;
    type Image = Arc<dyn Value>;
    type Value = Arc<dyn Value>;

    fn new(image: &Self::Image, _: &Context) -> Result<Self> {
        Ok(Self(image.clone()))
    }

    fn fits(&self, image: &Self::Image) -> bool {
        (*self.0).equals(&**image)
    }

    fn add(&mut self, _: &Point, _: &Self::Image, _: &Context) -> Result<()> {
        Ok(())
    }

    fn has_candidate(&self) -> bool {
        true
    }

    fn candidate(&self) -> Self::Value {
        self.0.clone()
    }

    fn agrees(&self, _: &Point, _: &Self::Image, _: &Context) -> Result<bool> {
        Ok(true)
    }
}
