use std::cell::RefCell;
use std::path::Path;

use super::*;
use crate::config::Player;
use crate::game_api::Level;
use crate::games::eggs::Eggs;
use crate::games::lostspace::LostSpace;
use crate::games::origin::Origin;
use crate::home::Home;
use crate::host::local_programs::LocalPrograms;
use crate::host::{HostContext, Request};

/// The names of the events so far.
#[derive(Default)]
struct Events(RefCell<Vec<&'static str>>);

impl<G: Game> MatchObserver<G> for &Events {
    fn report(&mut self, event: MatchEvent<G>) -> Result<()> {
        self.0.borrow_mut().push(match event {
            MatchEvent::Step(_) => "step",
            MatchEvent::Questions(_) => "questions",
            MatchEvent::Countdown(_) => "countdown",
            MatchEvent::Due => "due",
            _ => "other",
        });
        Ok(())
    }
}

fn with_match<G: Game>(players: &[Player], test: impl FnOnce(&mut Match<G>, &Events)) {
    let host = HostContext::new(Home::at(Path::new("unused")));
    let entrants = players.iter().cloned().map(Into::into).collect();
    let request = Request { entrants, seed: Some(1), ..Request::default() };
    let config = request.prepare::<G>(&host.home).unwrap();
    let (mut programs, events) = (LocalPrograms::new(&config, &host), Events::default());
    let (mut observer, token) = (&events, CancelToken::default());
    let mut started = Match::start(&config, &[], &mut programs, &mut observer, token).unwrap();
    assert_eq!(events.0.take(), ["step"]);
    test(&mut started, &events);
}

#[test]
fn a_match_returns_while_a_person_thinks_and_asks_only_once() {
    with_match::<LostSpace>(&[Player::Human], |game, events| {
        for _ in 0..3 {
            assert_eq!(game.advance(Instant::now), Ok(Progress::Waiting { until: None }));
            game.submit(Seat(1), LostSpace::pass()).unwrap();
        }
        assert_eq!((events.0.take(), game.awaited()), (vec!["questions"], &[Seat(0)][..]));
        game.submit(Seat(0), LostSpace::pass()).unwrap();
        assert_eq!(game.advance(Instant::now), Ok(Progress::Stepped));
    });
}

#[test]
fn an_early_answer_waits_for_the_clock() {
    with_match::<Eggs>(&[Player::Human], |game, events| {
        game.start_clock();
        let start = Instant::now();
        let first = start + Duration::from_secs(3);
        assert_eq!(game.advance(|| start), Ok(Progress::Waiting { until: Some(first) }));
        game.submit(Seat(0), Eggs::pass()).unwrap();
        assert_eq!(game.advance(|| start), Ok(Progress::Waiting { until: Some(first) }));
        assert_eq!(game.advance(|| first), Ok(Progress::Stepped));
        assert_eq!(events.0.take(), ["questions", "countdown", "due", "step"]);

        let second = first + Duration::from_millis(100);
        assert_eq!(game.advance(|| first), Ok(Progress::Waiting { until: Some(second) }));
        game.control_clock(ClockCommand::Pause, first);
        assert_eq!(game.advance(|| second), Ok(Progress::Waiting { until: None }));
        assert_eq!(events.0.take(), ["questions"]);
    });
}

#[test]
fn a_person_is_asked_only_in_the_role_that_is_meant_for_people() {
    with_match::<Origin>(&[Player::Bot(Level::Easy), Player::Human], |game, _| {
        let mut asked_in = Vec::new();
        while game.game.round() <= 3 {
            if game.advance(Instant::now).unwrap() != Progress::Stepped {
                asked_in.push((game.game.round(), game.awaited().to_vec()));
                game.submit(Seat(1), Origin::pass()).unwrap();
            }
        }
        assert_eq!(asked_in, [1, 2, 3].map(|round| (round, vec![Seat(1)])));
    });
}
