use super::*;
use crate::game_api::{Game, Input, Level, Output, Rng, RuleSet, Seat, Setup};
use crate::games::fc18::planner::{Order, Planner};
use crate::gui::boards::check_wording;

const PERSON: Seat = Seat(1);

/// Follows one hint after another, with the first idle piece selected as on the board.
fn follow_turn(planner: &mut Planner, earlier: Option<&State>) -> Vec<Reason> {
    let mut reasons = Vec::new();
    loop {
        let so_far = planner.planned().unwrap().clone();
        let (hints, selected) = (hint::hints(earlier, &so_far), planner.idle().first().copied());
        let Some(hint) = hint::choose(&hints, planner, selected) else {
            return reasons;
        };
        check_wording(|| words(hint, &so_far.state, selected == Some(hint.piece)));
        match hint.commands[..] {
            [] => planner.skip(hint.piece),
            [Command::Produce(id, task)] => {
                assert_eq!(so_far.state.check(Command::Produce(id, task)), Ok(()));
                planner.set_order(hint.piece, Some(Order::Produce(task)));
                planner.skip(hint.piece);
            }
            _ => hint.commands.iter().for_each(|&command| planner.give(command).unwrap()),
        }
        if let Reason::Attack { forecast, .. } = hint.reason {
            check_forecast(forecast, &planner.planned().unwrap().state);
        }
        reasons.push(hint.reason);
        assert!(reasons.len() < 100, "the hints of one turn never end: {hint:?}");
    }
}

fn check_forecast(Forecast { defender, defender_hp, dealt, .. }: Forecast, after: &State) {
    let is_hostile = after.locate(defender).is_some_and(|(owner, _)| owner != PERSON);
    match defender {
        Target::Unit(id) if dealt < defender_hp => {
            assert_eq!(after.units[id].hp, defender_hp - dealt)
        }
        Target::Tower(id) if dealt < defender_hp => {
            assert_eq!(after.towers[id].hp, defender_hp - dealt)
        }
        Target::Unit(_) => assert!(!is_hostile),
        // A tower whose attacker dies stays with its owner.
        Target::Tower(_) => {}
    }
}

#[test]
fn hints_are_legal_and_worded_through_whole_matches_and_beat_easy_bots() {
    for rule_set in RuleSet::ALL {
        let map = Fc18::generate_map("random", &Fc18::rules(rule_set), Rng::new(3)).unwrap();
        let mut setup = Setup::<Fc18>::standard(rule_set, map);
        setup.rules.rounds = 60;
        let bot = |seat| Fc18::bot(Level::Easy, &setup, seat, Rng::for_seat(1, seat));
        let mut bots = Vec::from_iter(Seat::first(setup.seats).map(bot));
        let (mut output, mut planner) = (Output::default(), Planner::new(Rng::new(0)));
        let mut game = Fc18::start(&setup, &mut output);
        let (mut previous, mut reasons) = (None, Vec::new());
        while let [seat] = game.deciding()[..] {
            let state = game.observe(seat);
            let commands = if seat == PERSON {
                planner.begin(&state);
                reasons.extend(follow_turn(&mut planner, previous.replace(state).as_ref()));
                planner.finish()
            } else {
                bots[seat.index()].decide(&state)
            };
            assert!(seat != PERSON || game.dropped(seat, &commands).is_empty());
            game.step(&[(seat, Input::Decision(commands))], &mut output);
        }
        assert!(reasons.iter().any(|reason| matches!(reason, Reason::Attack { .. })));
        assert!(reasons.iter().any(|reason| matches!(reason, Reason::Build { cells: 1.. })));
        let is_vague =
            |reason: &&Reason| matches!(reason, Reason::Position { motive: Motive::Balance, .. });
        assert!(10 * reasons.iter().filter(is_vague).count() < reasons.len());
        let standings = Fc18::standings(&setup, output.frames.last().unwrap());
        assert_eq!(standings[PERSON.index()].rank, 1, "{standings:?}");
    }
}
