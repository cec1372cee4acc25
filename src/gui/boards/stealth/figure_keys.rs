//! Gives the inspector a lasting key for each stranger.
//!
//! A view has no ids for strangers, since an id would tell a player from a villager. They are
//! followed by their steps instead, as an onlooker would, and get a new key after leaving sight.

use std::collections::BTreeMap;

use crate::game_api::Viewer;
use crate::games::stealth::Stealth;
use crate::games::stealth::view::View;
use crate::gui::timeline::Timeline;

/// The keys of strangers start here, above every id.
const FIRST_KEY: u64 = 1 << 32;

#[derive(Default)]
pub struct FigureKeys {
    viewer: Option<Viewer>,
    /// For each round so far, the key of each walker in its view.
    rounds: Vec<Vec<u64>>,
    /// The keys of the latest round's walkers, by where they ended it.
    by_position: BTreeMap<[u32; 2], Vec<u64>>,
    /// This is never reset, so that a key from one viewer means nobody to the next.
    keys_given: u64,
}

impl FigureKeys {
    /// Follows the walkers through the frames that have come since the last call.
    pub fn catch_up(&mut self, timeline: &Timeline<Stealth>) {
        let viewer = Some(timeline.viewer());
        if self.viewer != viewer {
            *self = Self { viewer, keys_given: self.keys_given, ..Self::default() };
        }
        for index in self.rounds.len()..timeline.length() {
            self.follow(&timeline.view(index));
        }
    }

    /// Returns the key of the walker at `index` in `view`, if that view has been followed.
    pub fn get(&self, view: &View, index: usize) -> Option<u64> {
        let keys = self.rounds.get(view.round as usize)?;
        keys.get(index).copied().filter(|_| self.viewer == Some(view.viewer))
    }

    fn follow(&mut self, view: &View) {
        let mut earlier = std::mem::take(&mut self.by_position);
        let mut keys = Vec::with_capacity(view.walkers.len());
        for walker in &view.walkers {
            let key = earlier.get_mut(&walker.from.to_bits()).and_then(Vec::pop);
            let key = key.unwrap_or_else(|| self.new_key());
            self.by_position.entry(walker.to.to_bits()).or_default().push(key);
            keys.push(key);
        }
        self.rounds.push(keys);
    }

    fn new_key(&mut self) -> u64 {
        self.keys_given += 1;
        FIRST_KEY + self.keys_given
    }
}
