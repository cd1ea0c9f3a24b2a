//! Images of different shapes are kept apart, and the shape of a clear majority is lifted.

use crate::{Context, Result};

/// A value that takes form from images of one shape.
pub(crate) trait Reconstruction: Sized + Send + 'static {
    /// Where an image lies.
    type Site: Clone + PartialEq + Send;
    type Image: Send;
    type Value;

    /// A reconstruction for the shape of `image`, with no image in it yet.
    fn new(image: &Self::Image, ctx: &Context) -> Result<Self>;

    /// Whether `image` has the shape. Lucky sites give one shape, and an unlucky one mostly another.
    fn fits(&self, image: &Self::Image) -> bool;

    /// Takes an image that fits, from a new site. A failure leaves the reconstruction as it was.
    fn add(&mut self, site: &Self::Site, image: &Self::Image, ctx: &Context) -> Result<()>;

    /// Looks for a candidate among the images so far.
    fn search(&mut self, _ctx: &Context) -> Result<()> {
        Ok(())
    }

    fn has_candidate(&self) -> bool;

    /// There is one.
    fn candidate(&self) -> Self::Value;

    /// Whether the candidate has this image, which fits.
    fn agrees(&self, site: &Self::Site, image: &Self::Image, ctx: &Context) -> Result<bool>;

    /// Tells the caller how far the search has come.
    fn report(&self, _ctx: &Context) {}

    /// Makes a candidate slightly wrong, and says whether it could.
    #[cfg(test)]
    fn spoil(_candidate: &mut Self::Value) -> bool {
        false
    }
}

/// Collects images in any order.
pub(crate) struct Vote<R: Reconstruction> {
    parties: Vec<Party<R>>,
}

/// The images of one shape.
struct Party<R: Reconstruction> {
    reconstruction: R,
    sites: Vec<R::Site>,
    refusals: usize,
}

impl<R: Reconstruction> Default for Vote<R> {
    fn default() -> Self {
        Self { parties: Vec::new() }
    }
}

impl<R: Reconstruction> Vote<R> {
    pub(super) fn has_seen(&self, site: &R::Site) -> bool {
        self.parties.iter().any(|party| party.sites.contains(site))
    }

    /// Takes an image, unless one came from its site before. After an error it may be given again.
    pub(crate) fn add(&mut self, site: &R::Site, image: &R::Image, ctx: &Context) -> Result<()> {
        if self.has_seen(site) {
            return Ok(());
        }
        let known = self.parties.iter().position(|party| party.reconstruction.fits(image));
        let index = known.unwrap_or(self.parties.len());
        if known.is_none() {
            self.parties.push(Party { reconstruction: R::new(image, ctx)?, sites: Vec::new(), refusals: 0 });
        }
        let party = &mut self.parties[index];
        party.reconstruction.add(site, image, ctx)?;
        party.sites.push(site.clone());
        party.reconstruction.search(ctx)
    }

    fn leading_party(&self) -> Option<usize> {
        let total: usize = self.parties.iter().map(|party| party.sites.len()).sum();
        self.parties.iter().position(|party| 3 * party.sites.len() > 2 * total)
    }

    /// The reconstruction that has more than twice as many images as all others together.
    pub(crate) fn leader(&self) -> Option<&R> {
        self.leading_party().map(|index| &self.parties[index].reconstruction)
    }

    /// The leader, if it has a candidate.
    pub(super) fn ready(&self) -> Option<&R> {
        self.leader().filter(|leader| leader.has_candidate())
    }

    /// Counts a refusal of the leader's candidate. The first may be chance, or the fault of an unlucky check, so many
    /// images are not given up before the second.
    pub(super) fn refuse(&mut self) {
        let Some(index) = self.leading_party() else { return };
        let party = &mut self.parties[index];
        party.refusals += 1;
        if party.refusals >= party.sites.len().min(2) {
            self.parties.remove(index);
        }
    }
}
