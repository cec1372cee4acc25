//! Enters a finished match in the records, and in the series that it belongs to.

use super::MatchScreen;
use crate::gui::boards::Board;
use crate::gui::locale::t;
use crate::gui::records::{Outcome, Records};
use crate::gui::screen::AppState;
use crate::gui::series::SeriesFile;
use crate::gui::store;

impl<B: Board> MatchScreen<B> {
    /// Is called once, when a match that was played here has ended.
    pub(super) fn tally(&mut self, app: &mut AppState) {
        let (config, standings) = (&self.replay.config, self.replay.standings());
        let Some(outcome) = Outcome::of(config, &standings) else {
            return;
        };
        let mut is_best = false;
        let add = |records: &mut Records| is_best = records.add(&outcome);
        store::update(&app.home.records(), add).report(app);
        self.notes.extend(is_best.then(|| t!("records.new_best").to_owned()));

        if self.names.people().len() > 1
            && let Some(series) = store::load::<SeriesFile>(&app.home.series()).report(app).series
            && series.awaits(config)
        {
            let add = |file: &mut SeriesFile| {
                if let Some(series) = &mut file.series {
                    series.add(config, &standings);
                }
            };
            store::update(&app.home.series(), add).report(app);
            // Playing again would repeat the seed, and would not count.
            (self.is_in_series, self.request) = (true, None);
        }
    }
}
