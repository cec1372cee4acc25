//! Nothing hidden reaches a seat's sight.

use super::super::command;
use super::super::items::{Item, Keys, TrapKind};
use super::super::seats;
use super::super::sight::Sight;
use super::super::state::{KeyBox, Status, Trap};
use super::*;
use crate::game::Level;
use crate::games::suite;

/// Changes everything that `viewer` must not know.
fn scramble(state: &State, viewer: Seat, rules: &Rules) -> State {
    let mut other = state.clone();
    let floor = state.player(viewer).pos.floor();
    let elsewhere = at(130 + i64::from((floor + 1) % 3));
    for seat in seats().filter(|&seat| seat != viewer) {
        let player = other.player_mut(seat);
        player.bag[Item::Mine] += 1;
        player.score += 7;
        player.detect_from += 1;
        player.pending_key = Some(seat);
        player.seen_hp = [1; 4];
        player.wait += u32::from(player.status == Status::Skipping);
        let afar = player.pos.floor() != floor;
        if rules.secret_status && player.status.is_present() {
            player.status = match player.status {
                Status::Alive if afar => Status::Escaping,
                Status::Alive => Status::Skipping,
                Status::Escaping if !afar => Status::Escaping,
                _ => Status::Alive,
            };
        }
        if rules.secret_keys {
            player.keys = Keys::ALL.without(player.keys);
        }
        if afar {
            player.pos = elsewhere;
            player.hp += u32::from(rules.local_health);
        }
    }
    other.main_used ^= state.turn != viewer;
    other.traps.retain(|trap| trap.owner == viewer);
    other.traps.push(Trap { pos: at(111), kind: TrapKind::Mine, owner: Seat((viewer.0 + 1) % 4) });
    other.boxes.iter_mut().for_each(|found| found.keys = Keys::ALL);
    other.boxes.push(KeyBox { pos: elsewhere, keys: Keys::ALL });
    other.shortages.clear();
    other
}

#[test]
fn a_sight_is_the_same_whatever_is_hidden() {
    for rule_set in RuleSet::ALL {
        let rules = Rules::of(rule_set);
        let replay = suite::play::<LostSpace>(&[Level::Normal, Level::Random], rule_set, 2).replay;
        for (frame, viewer) in replay.frames.iter().flat_map(|f| seats().map(move |seat| (f, seat)))
        {
            let sight = |state: &State| Sight::new(state, &[], &rules, Some(viewer));
            assert_eq!(sight(&frame.state), sight(&scramble(&frame.state, viewer, &rules)));
        }
    }
}

#[test]
fn of_a_rival_on_another_floor_only_public_news_arrives() {
    let rules = Rules::of(RuleSet::Published);
    let mut heard = 0;
    for frame in suite::play::<LostSpace>(&[Level::Normal], RuleSet::Published, 3).replay.frames {
        for viewer in seats() {
            let floor = frame.state.player(viewer).pos.floor();
            let sight = Sight::new(&frame.state, &frame.events, &rules, Some(viewer));
            let afar = |(seat, _): &(Seat, Deed)| frame.state.player(*seat).pos.floor() != floor;
            for (_, deed) in deeds(&sight.events).into_iter().filter(afar) {
                heard += 1;
                match deed {
                    Deed::LeftFloor { from } => assert_eq!(from.floor(), floor),
                    Deed::Died { cause, new_box } => {
                        assert_eq!((cause, new_box), (super::super::event::Death::Unknown, None));
                    }
                    Deed::ReachedTopFloor | Deed::Escaped => {}
                    secret => panic!("{viewer:?} learned {secret:?}"),
                }
            }
        }
    }
    assert!(heard > 10);
}

#[test]
fn a_rivals_supplies_traps_and_detects_go_unseen_even_in_the_same_room() {
    let mut scene = Scene::original(|state| state.players.iter_mut().for_each(|p| p.pos = at(31)));
    for command in [
        Command::TakeSupply(Item::Mine),
        Command::PlaceTrap(TrapKind::Mine),
        Command::Detect(at(21)),
    ] {
        scene.play(command);
        assert_eq!(scene.told(B), [Value::Null; 0]);
    }
    let sight = scene.game.observe(B);
    assert_eq!((sight.events, sight.traps), (vec![Event::RoundBegan], vec![]));
}

#[test]
fn what_a_sight_allows_the_engine_accepts_but_for_a_hidden_trap() {
    let setup = super::super::standard_setup(RuleSet::Published);
    let mut game = LostSpace::start(&setup, &mut Output::default());
    let mut dice = crate::game::Dice::new(1);
    while let [seat] = game.deciding()[..] {
        let legal = command::legal(&game.observe(seat), &setup.map);
        let accepted = |command: &Command| match game.check(seat, command) {
            Err(refusal) => {
                assert_eq!(refusal, Refusal::Trapped);
                false
            }
            Ok(()) => true,
        };
        let legal: Vec<Command> = legal.into_iter().filter(accepted).collect();
        game.step(&[(seat, Input::Decision(dice.pick(&legal).unwrap()))], &mut Output::default());
    }
}
