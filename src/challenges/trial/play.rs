//! Plays a match through the match loop, with an imitated person in the stage's seat.

use std::cell::RefCell;
use std::time::Instant;

use super::Person;
use crate::config::MatchConfig;
use crate::error::Result;
use crate::game_api::{Game, Inputs, Seat};
use crate::host::{
    CancelToken, Match, MatchEvent, MatchObserver, People, PeopleAction, Programs, play_to_end,
};
use crate::replay::Replay;

/// A stand-in can be refused for what it could not know. After this many tries it passes.
const TRIES: usize = 3;

/// Takes the window's part: it follows the match's events and answers its questions.
struct Screen<G: Game> {
    person: Person<G>,
    replay: Replay<G>,
    answers: Vec<(Seat, G::Decision)>,
    refusals: usize,
}

struct NoPrograms;

pub fn play<G: Game>(config: &MatchConfig<G>, person: Person<G>) -> Replay<G> {
    let replay = Replay::new(config.clone());
    let screen = RefCell::new(Screen { person, replay, answers: Vec::new(), refusals: 0 });
    Match::start(config, &[], &mut NoPrograms, &mut &screen, CancelToken::default())
        .and_then(|started| play_to_end(started, &mut &screen))
        .expect("bots cannot fail");
    screen.into_inner().replay
}

impl<G: Game> MatchObserver<G> for &RefCell<Screen<G>> {
    fn report(&mut self, event: MatchEvent<G>) -> Result<()> {
        let screen = &mut *self.borrow_mut();
        match event {
            MatchEvent::Step(step) => {
                screen.replay.frames.extend(step.frames);
                screen.refusals = 0;
            }
            MatchEvent::Refused(_) => screen.refusals += 1,
            MatchEvent::Questions(questions) => {
                for (seat, observation) in questions {
                    let decision = if screen.refusals < TRIES {
                        (screen.person)(&observation, &screen.replay)
                    } else {
                        G::pass()
                    };
                    screen.answers.push((seat, decision));
                }
            }
            _ => {}
        }
        Ok(())
    }
}

impl<G: Game> People<G> for &RefCell<Screen<G>> {
    fn wait(&mut self, _: &[Seat], _: Option<Instant>) -> Result<Option<PeopleAction<G>>> {
        Ok(Some(PeopleAction::Decide(std::mem::take(&mut self.borrow_mut().answers))))
    }
}

impl<G: Game> Programs<G> for NoPrograms {
    fn has_seat(&self, _: Seat) -> bool {
        false
    }

    fn answers(&mut self, _: &G, _: &[Seat], _: &mut dyn MatchObserver<G>) -> Result<Inputs<G>> {
        Ok(Vec::new())
    }
}
