//! Nothing may tell a player from a villager.

use super::*;
use crate::game_api::{Level, Seat, Viewer};
use crate::games::stealth::Stealth;
use crate::games::stealth::frame::{Body, Frame};

use crate::games::stealth::state::Observer;
use crate::games::stealth::view::View;
use crate::games::suite::{play, wins};

/// Gives the second player and `villager` each other's place and velocity.
fn swapped(frame: &Frame, villager: u32) -> Option<Frame> {
    let mut frame = frame.clone();
    let (a, b) =
        (&mut frame.players[1].body, frame.villagers.iter_mut().find(|body| body.id == villager)?);
    (*a, *b) = (
        Body { at: b.at, velocity: b.velocity, ..*a },
        Body { at: a.at, velocity: a.velocity, ..*b },
    );
    frame.players[1].is_alive().then_some(frame)
}

#[test]
fn a_rival_and_a_villager_can_change_places_unnoticed() {
    for set in RuleSet::ALL {
        let (rules, frames) = (Rules::of(set), play::<Stealth>(&[Level::Normal], set, 1).frames);
        let observation = |frame: &Frame| {
            let mut observer = Observer::new();
            observer.update(Seat(0), frame, &rules, &mut Rng::new(0));
            for figure in &mut observer.observation.figures {
                figure.alias = 0;
            }
            observer.observation.figures.sort_by_key(|figure| format!("{figure:?}"));
            observer.observation
        };
        let mut compared = 0;
        for [before, after] in frames.array_windows() {
            let villager = after.villagers[0].id;
            if let (Some(earlier), Some(later)) =
                (swapped(before, villager), swapped(after, villager))
            {
                assert_eq!(observation(after), observation(&later));
                for (viewer, is_blind) in [
                    (Viewer::Seat(Seat(0)), true),
                    (Viewer::SharedScreen, true),
                    (Viewer::Spectator, false),
                ] {
                    assert_eq!(
                        View::new(before, after, &rules, viewer)
                            == View::new(&earlier, &later, &rules, viewer),
                        is_blind
                    );
                }
                compared += 1;
            }
        }
        assert!(compared > 50);
    }
}

#[test]
fn neither_aliases_nor_the_order_of_figures_favour_players() {
    for set in RuleSet::ALL {
        let (mut early, mut low) = (0, 0);
        for scenario in (0..400).map(|seed| Scenario::new(Rules::of(set), seed)) {
            let figures = &scenario.observation(0).figures;
            let index = figures.iter().position(|figure| figure.at == Point(32.0, 60.0)).unwrap();
            early += usize::from(2 * index < figures.len());
            low += usize::from(
                2 * figures.iter().filter(|other| other.alias < figures[index].alias).count()
                    < figures.len(),
            );
        }
        assert!((165..=245).contains(&early) && (165..=245).contains(&low), "{early} {low}");
    }
}

#[test]
#[cfg(feature = "gui")]
fn a_figure_steered_by_mashing_keys_rests_and_turns_as_villagers_do() {
    use crate::games::stealth::pilot::Pilot;

    for set in RuleSet::ALL {
        let rules = Rules { burn: 0, ..Rules::of(set) };
        let mut pilot = Pilot::new(&Rules::of(set), &Map::contest(), Seat(0));
        let (mut scenario, mut rng, mut keys) = (Scenario::new(rules, 4), Rng::new(5), None);
        let (mut rested, mut rests) = (0, Vec::new());
        for _ in 0..3000 {
            if rng.chance(8) {
                keys = rng
                    .chance(75)
                    .then(|| Point(rng.below(3) as f32 - 1.0, rng.below(2) as f32 * 2.0 - 1.0));
            }
            let before = scenario.observation(0).me.body;
            scenario.play([&pilot.steered_orders(scenario.observation(0), keys), &[], &[]]);
            let velocity = scenario.observation(0).me.body.velocity;
            if before.velocity == Point::ZERO {
                rested += 1;
                if scenario.observation(0).me.body.at != before.at {
                    rests.push(std::mem::take(&mut rested));
                }
            } else if velocity != Point::ZERO && velocity.distance(before.velocity) > 0.02 {
                assert!(pilot.router().is_near_a_corner(before.at, rules.speed + 0.01));
            }
        }
        assert!(rests.len() > 40);
        assert!(
            rests[1..]
                .iter()
                .all(|rest| (rules.shortest_rest + 1..=rules.longest_rest + 1).contains(rest)),
            "{rests:?}"
        );
    }
}

#[test]
fn each_level_beats_the_one_below() {
    assert!(wins::<Stealth>(Level::Easy, Level::Random, RuleSet::Original, 18) >= 6);
    assert!(wins::<Stealth>(Level::Normal, Level::Easy, RuleSet::Original, 18) >= 7);
}
