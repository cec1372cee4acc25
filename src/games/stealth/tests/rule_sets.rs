//! Each difference between the two rule sets.

use super::*;
use crate::game_api::{Game, Setup, override_rule};
use crate::games::stealth::Stealth;
use crate::games::stealth::frame::Item;
use crate::games::stealth::map::MARGIN;
use crate::games::stealth::router::Router;
use crate::games::suite;

fn bomb(at: Point) -> [Order; 2] {
    [Order::Buy(Item::Bomb), Order::Use(Item::Bomb, at)]
}

fn kill_the_third(scenario: &mut Scenario, its_orders: &[Order]) {
    scenario.play([&[], &[], its_orders]);
    scenario.state.frame.players[2].body.hp = 1;
    scenario.play([&[scenario.attack(0, 2)], &[scenario.attack(1, 2)], &[]]);
}

#[test]
fn the_judges_clock_runs_early() {
    let clock = |mut scenario: Scenario| {
        let rules = scenario.state.rules;
        scenario.wait(rules.income_period - 1);
        ((1..).take_while(|&round| rules.is_day(round)).count(), scenario.observation(0).me.gold)
    };
    assert_eq!(both(clock), ((200, 100), (79, 101)));
}

#[test]
fn the_judge_voids_an_attack_on_the_doomed_and_shows_only_ones_own_score() {
    let scoreboards = |mut scenario: Scenario| {
        kill_the_third(&mut scenario, &[]);
        [0, 1].map(|seat| scenario.observation(seat).scoreboard.clone())
    };
    assert_eq!(both(scoreboards), ([vec![1, 1, 0], vec![1, 1, 0]], [vec![1; 3], vec![0; 3]]));
}

#[test]
fn the_judge_blocks_items_after_heavy_damage() {
    let thrown = |mut scenario: Scenario| {
        scenario.play([&[scenario.attack(0, 1)], &bomb(Point(1.0, 1.0)), &[]]);
        scenario.state.frame.bombs.len()
    };
    assert_eq!(both(thrown), (1, 0));
}

#[test]
fn the_judges_dead_see_corpses_lose_cooldowns_and_return_as_a_villager() {
    let afterlife = |mut scenario: Scenario| {
        kill_the_third(&mut scenario, &bomb(Point(1.0, 1.0)));
        let Observation { corpses, me, .. } = scenario.observation(2).clone();
        let events = scenario.wait(scenario.state.rules.rounds_dead);
        let possessed = events.iter().any(|event| matches!(event, Event::Replaced { .. }));
        (corpses.len(), me.cooldowns[0], me.gold, possessed, scenario.observation(2).me.body.hp)
    };
    assert_eq!(both(afterlife), ((0, 38, 56, false, 100), (1, 0, 22, true, 100)));
}

#[test]
fn a_published_bomb_kills_its_thrower_who_gains_nothing() {
    let thrower = |mut scenario: Scenario| {
        scenario.state.frame.players[0].body.hp = 50;
        scenario.play([&bomb(Point(30.0, 60.0)), &[], &[]]);
        scenario.wait(3);
        (scenario.observation(0).me.body.hp, scenario.observation(0).me.score)
    };
    assert_eq!(both(thrower), ((0, 0), (50, 0)));
}

#[test]
fn published_aliases_count_from_one() {
    let counted = |scenario: Scenario| {
        let mut aliases =
            Vec::from_iter(scenario.observation(0).figures.iter().map(|figure| figure.alias));
        aliases.sort_unstable();
        aliases.iter().copied().eq(1..=aliases.len() as u16)
    };
    assert_eq!(both(counted), (true, false));
}

#[test]
fn the_judge_detours_bars_the_margins_edge_and_keeps_a_stale_velocity() {
    let walking = |mut scenario: Scenario| {
        let router = Router::new(&Map::contest(), &scenario.state.rules);
        scenario.play([&[Order::Move(Point(30.0, 80.0))], &[], &[]]);
        scenario.play([&[Order::Move(Point(1.0, 1.0))], &[], &[]]);
        let legs = router.route(Point(42.0, 60.0), Point(42.0, 64.0)).len();
        (legs, router.is_legal(Point(50.0, 52.05)), scenario.observation(0).me.body.velocity)
    };
    assert_eq!(both(walking), ((1, true, Point::ZERO), (2, false, Point(0.0, 2.0))));
}

#[test]
fn villagers_reach_every_goal_and_never_enter_a_building() {
    let market = serde_json::from_str(include_str!("../../../../maps/stealth/market.json"));
    for (map, set) in
        [Map::contest(), market.unwrap()].iter().flat_map(|map| RuleSet::ALL.map(|set| (map, set)))
    {
        let (router, mut rng) = (Router::new(map, &Rules::of(set)), Rng::new(2));
        for _ in 0..500 {
            let (mut from, goal) = (router.random_place(&mut rng), router.random_place(&mut rng));
            for turn in router.route(from, goal) {
                let mut points =
                    (0..50_u8).map(|step| from + (turn - from) * (f32::from(step) / 50.0));
                assert!(points.all(|point| !map.buildings.iter().any(|b| b.encloses(point))));
                from = turn;
            }
            assert_eq!(from, goal);
        }
    }
}

#[test]
fn a_published_tie_is_drawn() {
    let winners = |scenario: Scenario| {
        let winner = |seed| {
            let setup = Setup {
                seed,
                rules: scenario.state.rules,
                ..Setup::standard(RuleSet::Original, Map::contest())
            };
            Stealth::standings(&setup, &scenario.state.frame)
                .iter()
                .position(|standing| standing.rank == 1)
        };
        std::collections::BTreeSet::from_iter((0..30).filter_map(winner))
    };
    assert_eq!(both(winners), ([0, 1, 2].into(), [2].into()));
}

#[test]
fn aliases_stay_distinct_when_they_run_out() {
    for set in RuleSet::ALL {
        let rules = Rules {
            day: 1,
            night: 1,
            day_sight: 200.0,
            night_sight: 1.0,
            burn: 0,
            ..Rules::of(set)
        };
        let mut scenario = Scenario::new(rules, 3);
        for _ in 0..1500 {
            scenario.wait(1);
            let figures = &scenario.observation(0).figures;
            let aliases =
                std::collections::BTreeSet::from_iter(figures.iter().map(|figure| figure.alias));
            assert!(aliases.len() == figures.len() && aliases.last() <= Some(&8192));
        }
    }
}

fn villagers_at_the_start(rules: Rules, players: usize) -> usize {
    State::new(rules, &Map::contest(), players, 0, &mut Rng::new(1)).frame.villagers.len()
}

#[test]
fn a_published_crowd_is_ten_in_all() {
    let crowds = |scenario: Scenario| {
        [2, 8].map(|seats| villagers_at_the_start(scenario.state.rules, seats))
    };
    assert_eq!(both(crowds), ([10, 10], [10, 40]));
}

#[test]
fn a_plain_number_of_villagers_is_for_each_player_under_both_rule_sets() {
    for set in RuleSet::ALL {
        let with = |value| override_rule::<Stealth>(&Rules::of(set), "villagers", value);
        let crowds = ["0", "3", "10", "7 in all"].map(|value| with(value).unwrap());
        assert_eq!(crowds.map(|rules| villagers_at_the_start(rules, 6)), [0, 18, 60, 7]);
        assert!(with("many").is_err() && with("31").unwrap().check().is_err());
    }
}

/// How deep into a margin the walks between random places go, in thousandths.
fn deepest_cut(map: &Map, rules: &Rules) -> i32 {
    let (router, mut rng, mut deepest) = (Router::new(map, rules), Rng::new(4), 0.0_f32);
    for _ in 0..1500 {
        let (mut from, goal) = (router.random_place(&mut rng), router.random_place(&mut rng));
        for turn in router.route(from, goal) {
            // A straight leg is deepest in a rectangle's margin where it passes a corner.
            for corner in map.buildings.iter().flat_map(|building| building.corners()) {
                let (way, to_corner) = (from.towards(turn), corner - from);
                let along = way.0 * to_corner.0 + way.1 * to_corner.1;
                let aside = from + way * along.clamp(0.0, from.distance(turn)) - corner;
                deepest = deepest.max(MARGIN - aside.0.abs().max(aside.1.abs()));
            }
            from = turn;
        }
        assert_eq!(from, goal);
    }
    (deepest * 1000.0).round() as i32
}

#[test]
fn a_published_route_never_enters_a_margin() {
    let market = serde_json::from_str(include_str!("../../../../maps/stealth/market.json"));
    let published = Rules::of(RuleSet::Published);
    for map in [Map::contest(), market.unwrap()] {
        assert_eq!(deepest_cut(&map, &published), 0);
        assert!(deepest_cut(&map, &Rules { routes_keep_margin: false, ..published }) > 30);
        assert!(deepest_cut(&map, &Rules::of(RuleSet::Original)) > 30);
    }
}

#[test]
fn a_route_leads_out_of_a_margin() {
    let router = Router::new(&Map::contest(), &Rules::of(RuleSet::Published));
    assert_eq!(router.route(Point(50.0, 52.01), Point(50.0, 60.0)), [Point(50.0, 60.0)]);
}

#[test]
fn released_replays_verify_and_continue_under_their_own_rules() {
    let finished = include_bytes!("../../../../tests/fixtures/stealth_released.pentarena");
    suite::check_released_replay::<Stealth>(finished);
    let unfinished =
        include_bytes!("../../../../tests/fixtures/stealth_released_unfinished.pentarena");
    let whole = suite::continue_released::<Stealth>(unfinished);
    assert_eq!((whole.frames[0].villagers.len(), whole.rounds()), (20, 150));
}
