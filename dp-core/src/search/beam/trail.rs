//! How the beam's states were reached, without the states.

use crate::search::stock::{NONE, Stock};
use crate::{Budget, Error};

/// The move at `place` among those of the trail's entry `parent`.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub(super) parent: u32,
    pub(super) place: u32,
}

impl Link {
    pub(super) const GOAL: Self = Self { parent: NONE, place: 0 };
}

/// Dead ends are left in a trail up to this long.
const SHORT: usize = 1 << 10;

/// A tree of links, parents first. The newest layer is at its end.
pub(super) struct Trail<'b> {
    links: Stock<'b, Link>,
    /// The last move of the best solution in this pass.
    pub(super) best: Option<Link>,
    weed_at: usize,
}

impl<'b> Trail<'b> {
    pub(super) fn new(budget: &'b Budget) -> Result<Self, Error> {
        Ok(Self { links: Stock::new(budget)?, best: None, weed_at: SHORT })
    }

    /// Adds a layer, and returns the entry of its first state.
    #[inline(always)]
    pub(super) fn extend(
        &mut self,
        budget: &Budget,
        layer: impl ExactSizeIterator<Item = Link>,
    ) -> Result<u32, Error> {
        let len = layer.len();
        for link in layer {
            self.links.push(link)?;
        }
        if self.links.len() >= self.weed_at {
            self.weed(budget, len)?;
        }
        Ok((self.links.len() - len) as u32)
    }

    /// Keeps only what leads to the last `newest` entries or to the best solution.
    fn weed(&mut self, budget: &Budget, newest: usize) -> Result<(), Error> {
        let (len, mut moved_to) = (self.links.len(), Stock::new(budget)?);
        moved_to.refill(len, NONE)?;
        moved_to[len - newest..].fill(0);
        if let Some(best) = self.best {
            moved_to[best.parent as usize] = 0;
        }
        for (entry, link) in self.links.iter().enumerate().skip(1).rev() {
            moved_to[link.parent as usize] &= moved_to[entry];
        }
        // The goal stays where it is.
        let mut kept = 1;
        for entry in 1..len {
            let (Link { parent, place }, is_kept) = (self.links[entry], moved_to[entry] != NONE);
            self.links[kept] = Link { parent: moved_to[parent as usize], place };
            moved_to[entry] = kept as u32;
            kept += usize::from(is_kept);
        }
        if let Some(best) = &mut self.best {
            best.parent = moved_to[best.parent as usize];
        }
        self.links.truncate(kept);
        self.weed_at = 2 * kept + SHORT;
        Ok(())
    }

    /// The places of the moves from the goal, of which `last` is the last.
    pub(super) fn path(&self, last: Link) -> Vec<u32> {
        let links = std::iter::successors(Some(last), |link| {
            (link.parent != 0).then(|| self.links[link.parent as usize])
        });
        let mut path: Vec<_> = links.map(|link| link.place).collect();
        path.reverse();
        path
    }
}
