//! Nothing hidden reaches a seat's view.

use super::super::decision;
use super::super::items::{Item, TrapKind};
use super::super::seats;
use super::super::view::View;
use super::secrets::scramble;
use super::*;
use crate::game_api::{Level, Rng};
use crate::games::suite;

#[test]
fn every_frames_view_is_the_same_whatever_is_hidden() {
    for rule_set in RuleSet::ALL {
        let rules = Rules::of(rule_set);
        let replay = suite::play::<LostSpace>(&[Level::Normal, Level::Random], rule_set, 2);
        let (map, mut rng) = (&replay.config.setup.map, Rng::new(0));
        for (frame, viewer) in replay.frames.iter().flat_map(|f| seats().map(move |seat| (f, seat)))
        {
            let view = |state: &State| View::new(state, &[], &rules, Viewer::Seat(viewer));
            let mut other = frame.state.clone();
            scramble(&mut other, Some(viewer), &rules, map, &mut rng);
            assert_eq!(view(&frame.state), view(&other));
        }
    }
}

#[test]
fn of_a_rival_on_another_floor_only_public_news_arrives() {
    let rules = Rules::of(RuleSet::Published);
    let mut heard = 0;
    for frame in suite::play::<LostSpace>(&[Level::Normal], RuleSet::Published, 3).frames {
        for viewer in seats() {
            let floor = frame.state.player(viewer).pos.floor();
            let view = View::new(&frame.state, &frame.events, &rules, Viewer::Seat(viewer));
            let afar =
                |(seat, _): &(Seat, PlayerEvent)| frame.state.player(*seat).pos.floor() != floor;
            for (_, event) in player_events(&view.events).into_iter().filter(afar) {
                heard += 1;
                match event {
                    PlayerEvent::LeftFloor { from } => assert_eq!(from.floor(), floor),
                    PlayerEvent::Died { cause, new_box } => {
                        assert_eq!((cause, new_box), (super::super::event::Death::Unknown, None));
                    }
                    PlayerEvent::ReachedTopFloor | PlayerEvent::Escaped => {}
                    secret => panic!("{viewer:?} learned {secret:?}"),
                }
            }
        }
    }
    assert!(heard > 10);
}

#[test]
fn a_rivals_supplies_traps_and_detects_go_unseen_even_in_the_same_room() {
    let mut scenario = Scenario::original(|state| {
        for player in &mut state.players {
            player.pos = at(31);
        }
    });
    for command in [
        Command::TakeSupply(Item::Mine),
        Command::PlaceTrap(TrapKind::Mine),
        Command::Detect(at(21)),
    ] {
        scenario.play(command);
        assert_eq!(scenario.told(B), [Value::Null; 0]);
    }
    let view = scenario.game.observe(B);
    assert_eq!((view.events, view.traps), (vec![Event::RoundBegan], vec![]));
}

#[test]
fn what_a_view_allows_the_engine_accepts_but_for_a_hidden_trap() {
    let setup = super::super::standard_setup(RuleSet::Published);
    let mut game = LostSpace::start(&setup, &mut Output::default());
    let mut rng = Rng::new(1);
    while let [seat] = game.deciding()[..] {
        let legal = decision::legal(&game.observe(seat), &setup.map);
        let accepted = |command: &Command| match game.check(seat, command) {
            Err(refusal) => {
                assert_eq!(refusal, Refusal::Trapped);
                false
            }
            Ok(()) => true,
        };
        let legal: Vec<Command> = legal.into_iter().filter(accepted).collect();
        game.step(&[(seat, Input::Decision(rng.pick(&legal).unwrap()))], &mut Output::default());
    }
}
