//! The one way from a match's frames to a board: through the views of one viewer.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;

use crate::game_api::{Game, Viewer};
use crate::replay::Replay;

/// Enough for the frames around the playhead, for two viewers.
const CACHED_VIEWS: usize = 8;

/// A match so far, as one viewer may see it. Its fields are private, so that a board which is
/// handed one cannot reach the frames or the seed.
pub struct Timeline<'a, G: Game> {
    replay: &'a Replay<G>,
    cache: &'a ViewCache<G>,
    viewer: Viewer,
}

/// The views that were made last, since the same few are wanted on every redraw.
pub struct ViewCache<G: Game>(RefCell<VecDeque<CachedView<G>>>);

struct CachedView<G: Game> {
    viewer: Viewer,
    index: usize,
    view: Rc<G::View>,
}

impl<G: Game> Default for ViewCache<G> {
    fn default() -> Self {
        Self(RefCell::default())
    }
}

impl<'a, G: Game> Timeline<'a, G> {
    pub fn new(replay: &'a Replay<G>, cache: &'a ViewCache<G>, viewer: Viewer) -> Self {
        Self { replay, cache, viewer }
    }

    pub fn viewer(&self) -> Viewer {
        self.viewer
    }

    /// The number of frames so far.
    pub fn length(&self) -> usize {
        self.replay.frames.len()
    }

    /// The view of the frame at `index`, which must be less than [`Self::length`].
    pub fn view(&self, index: usize) -> Rc<G::View> {
        let (viewer, mut cache) = (self.viewer, self.cache.0.borrow_mut());
        if let Some(cached) = cache.iter().find(|it| it.index == index && it.viewer == viewer) {
            return Rc::clone(&cached.view);
        }
        let Replay { config, frames, .. } = self.replay;
        let previous = index.checked_sub(1).map(|previous| &frames[previous]);
        let view = Rc::new(G::view(&config.setup, previous, &frames[index], viewer));
        cache.truncate(CACHED_VIEWS - 1);
        cache.push_front(CachedView { viewer, index, view: Rc::clone(&view) });
        view
    }

    /// The views before and after the frame at `index`. For the first frame they are the same.
    pub fn before_and_after(&self, index: usize) -> [Rc<G::View>; 2] {
        [self.view(index.saturating_sub(1)), self.view(index)]
    }
}
