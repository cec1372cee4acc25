//! The stars that the user has earned, and the stages that they open.

use std::collections::BTreeMap;
use std::path::Path;

use serde::{Deserialize, Serialize};

use crate::challenges::{Stage, stages};
use crate::games::GameId;
use crate::gui::screen::AppState;
use crate::gui::store::{self, Loaded, Problem, Stored};

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Progress {
    /// By the ids of the game and the stage, which may be ones that this version lacks.
    games: BTreeMap<String, BTreeMap<String, Best>>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct Best {
    /// The most stars that one match has earned.
    stars: usize,
}

impl Stored for Progress {
    const FORMAT: u64 = 1;
}

impl Progress {
    /// Tells the user if the file cannot be used. It is called once, when the window opens.
    pub fn check(app: &mut AppState) {
        store::load::<Self>(&app.home.progress()).report(app);
    }

    /// Reads the file afresh, since another window may have changed it. A file that stays
    /// unreadable has been reported by [`Self::check`], and is not reported on every screen.
    pub fn load(app: &mut AppState) -> Self {
        let Loaded { value, problem } = store::load(&app.home.progress());
        let problem = problem.filter(|problem| !matches!(problem, Problem::Unread(_)));
        Loaded { value, problem }.report(app)
    }

    /// Stores `stars`, unless the stage has more already.
    pub fn record(path: &Path, game: GameId, stage: &Stage, stars: usize) -> Loaded<Self> {
        store::update(path, |progress: &mut Self| {
            let ladder = progress.games.entry(game.info().id.into()).or_default();
            let best = ladder.entry(stage.id.clone()).or_default();
            best.stars = best.stars.max(stars);
        })
    }

    pub fn stars(&self, game: GameId, stage: &Stage) -> usize {
        let best = self.games.get(game.info().id).and_then(|ladder| ladder.get(&stage.id));
        best.map_or(0, |best| best.stars.min(stage.stars()))
    }

    /// The stars earned in a game, and the stars that it has.
    pub fn total(&self, game: GameId) -> (usize, usize) {
        let ladder = stages(game).iter();
        (ladder.clone().map(|it| self.stars(game, it)).sum(), ladder.map(Stage::stars).sum())
    }

    /// A win opens the next stage and all before it, so a stage that is added later bars no way.
    pub fn is_open(&self, game: GameId, index: usize) -> bool {
        index == 0 || stages(game).iter().skip(index - 1).any(|it| self.stars(game, it) > 0)
    }

    /// The index of the stage to play next: the first that is not won, or else that lacks a star.
    pub fn suggested(&self, game: GameId) -> usize {
        let ladder = stages(game);
        let unwon = ladder.iter().position(|stage| self.stars(game, stage) == 0);
        let imperfect = ladder.iter().position(|stage| self.stars(game, stage) < stage.stars());
        unwon.or(imperfect).unwrap_or(ladder.len() - 1)
    }
}

#[cfg(test)]
mod tests {
    use std::fs;

    use serde_json::{Value, json};

    use super::*;

    const FIXTURE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/progress-1.json");
    const GAME: GameId = GameId::Fc18;

    fn read_json(path: impl AsRef<Path>) -> Value {
        serde_json::from_slice(&fs::read(path).unwrap()).unwrap()
    }

    #[test]
    fn a_file_of_format_1_is_read_and_keeps_what_this_version_does_not_know() {
        let folder = tempfile::tempdir().unwrap();
        let (path, first) = (folder.path().join("progress.json"), &stages(GAME)[0]);
        fs::copy(FIXTURE, &path).unwrap();
        let Loaded { value: progress, problem } = store::load::<Progress>(&path);
        assert_eq!((progress.stars(GAME, first), progress.total(GAME).0, problem), (2, 2, None));

        for stars in [3, 1] {
            assert_eq!(Progress::record(&path, GAME, first, stars).problem, None);
        }
        let mut expected = read_json(FIXTURE);
        expected["games"]["fc18"]["first-steps"]["stars"] = json!(3);
        assert_eq!(read_json(&path), expected);
    }

    #[test]
    fn a_win_opens_the_next_stage_and_no_more() {
        let folder = tempfile::tempdir().unwrap();
        let (path, ladder) = (folder.path().join("progress.json"), stages(GAME));
        let mut progress = Progress::default();
        for (index, stage) in ladder.iter().enumerate() {
            let open = (0..ladder.len()).filter(|&index| progress.is_open(GAME, index)).count();
            assert_eq!((open, progress.suggested(GAME)), (index + 1, index));
            progress = Progress::record(&path, GAME, stage, 1).value;
        }
        assert_eq!((progress.suggested(GAME), progress.total(GAME).0), (0, ladder.len()));
        assert!(!progress.is_open(GameId::Eggs, 1));
    }

    #[test]
    fn a_stage_never_shows_more_stars_than_it_has() {
        let file = json!({"games": {"fc18": {"first-steps": {"stars": u32::MAX}}}});
        let progress: Progress = serde_json::from_value(file).unwrap();
        assert_eq!(progress.total(GAME).0, stages(GAME)[0].stars());
    }
}
