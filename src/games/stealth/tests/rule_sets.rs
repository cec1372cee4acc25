//! Each difference between the two rule sets.

use super::*;
use crate::game::{Game, Setup, override_rule};
use crate::games::stealth::Stealth;
use crate::games::stealth::frame::Item;
use crate::games::stealth::router::Router;
use crate::games::stealth::town::MARGIN;
use crate::games::suite;

fn bomb(at: Point) -> [Order; 2] {
    [Order::Buy(Item::Bomb), Order::Use(Item::Bomb, at)]
}

fn kill_the_third(scene: &mut Scene, its_orders: &[Order]) {
    scene.play([&[], &[], its_orders]);
    scene.world.now.players[2].body.hp = 1;
    scene.play([&[scene.attack(0, 2)], &[scene.attack(1, 2)], &[]]);
}

#[test]
fn the_judges_clock_runs_early() {
    let clock = |mut scene: Scene| {
        let rules = scene.world.rules;
        scene.wait(rules.income_period - 1);
        ((1..).take_while(|&round| rules.is_day(round)).count(), scene.sight(0).me.gold)
    };
    assert_eq!(both(clock), ((200, 100), (79, 101)));
}

#[test]
fn the_judge_voids_an_attack_on_the_doomed_and_shows_only_ones_own_score() {
    let scoreboards = |mut scene: Scene| {
        kill_the_third(&mut scene, &[]);
        [0, 1].map(|seat| scene.sight(seat).scoreboard.clone())
    };
    assert_eq!(both(scoreboards), ([vec![1, 1, 0], vec![1, 1, 0]], [vec![1; 3], vec![0; 3]]));
}

#[test]
fn the_judge_blocks_items_after_heavy_damage() {
    let thrown = |mut scene: Scene| {
        scene.play([&[scene.attack(0, 1)], &bomb(Point(1.0, 1.0)), &[]]);
        scene.world.now.bombs.len()
    };
    assert_eq!(both(thrown), (1, 0));
}

#[test]
fn the_judges_dead_see_corpses_lose_cooldowns_and_return_as_a_villager() {
    let afterlife = |mut scene: Scene| {
        kill_the_third(&mut scene, &bomb(Point(1.0, 1.0)));
        let Sight { corpses, me, .. } = scene.sight(2).clone();
        let events = scene.wait(scene.world.rules.rounds_dead);
        let possessed = events.iter().any(|event| matches!(event, Event::Replaced { .. }));
        (corpses.len(), me.cooldowns[0], me.gold, possessed, scene.sight(2).me.body.hp)
    };
    assert_eq!(both(afterlife), ((0, 38, 56, false, 100), (1, 0, 22, true, 100)));
}

#[test]
fn a_published_bomb_kills_its_thrower_who_gains_nothing() {
    let thrower = |mut scene: Scene| {
        scene.world.now.players[0].body.hp = 50;
        scene.play([&bomb(Point(30.0, 60.0)), &[], &[]]);
        scene.wait(3);
        (scene.sight(0).me.body.hp, scene.sight(0).me.score)
    };
    assert_eq!(both(thrower), ((0, 0), (50, 0)));
}

#[test]
fn published_aliases_count_from_one() {
    let counted = |scene: Scene| {
        let mut aliases = Vec::from_iter(scene.sight(0).figures.iter().map(|figure| figure.alias));
        aliases.sort_unstable();
        aliases.iter().copied().eq(1..=aliases.len() as u16)
    };
    assert_eq!(both(counted), (true, false));
}

#[test]
fn the_judge_detours_bars_the_margins_edge_and_keeps_a_stale_velocity() {
    let walking = |mut scene: Scene| {
        let router = Router::new(&Town::contest(), &scene.world.rules);
        scene.play([&[Order::Move(Point(30.0, 80.0))], &[], &[]]);
        scene.play([&[Order::Move(Point(1.0, 1.0))], &[], &[]]);
        let legs = router.route(Point(42.0, 60.0), Point(42.0, 64.0)).len();
        (legs, router.is_legal(Point(50.0, 52.05)), scene.sight(0).me.body.velocity)
    };
    assert_eq!(both(walking), ((1, true, Point::ZERO), (2, false, Point(0.0, 2.0))));
}

#[test]
fn villagers_reach_every_goal_and_never_enter_a_building() {
    let market = serde_json::from_str(include_str!("../../../../maps/stealth/market.json"));
    for (town, set) in [Town::contest(), market.unwrap()]
        .iter()
        .flat_map(|town| RuleSet::ALL.map(|set| (town, set)))
    {
        let (router, mut dice) = (Router::new(town, &Rules::of(set)), Dice::new(2));
        for _ in 0..500 {
            let (mut from, goal) = (router.random_place(&mut dice), router.random_place(&mut dice));
            for turn in router.route(from, goal) {
                let mut points =
                    (0..50_u8).map(|step| from + (turn - from) * (f32::from(step) / 50.0));
                assert!(points.all(|point| !town.buildings.iter().any(|b| b.encloses(point))));
                from = turn;
            }
            assert_eq!(from, goal);
        }
    }
}

#[test]
fn a_published_tie_is_drawn() {
    let winners = |scene: Scene| {
        let winner = |seed| {
            let setup = Setup {
                seed,
                rules: scene.world.rules,
                ..Setup::standard(RuleSet::Original, Town::contest())
            };
            Stealth::standings(&setup, &scene.world.now)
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
        let mut scene = Scene::new(rules, 3);
        for _ in 0..1500 {
            scene.wait(1);
            let figures = &scene.sight(0).figures;
            let aliases =
                std::collections::BTreeSet::from_iter(figures.iter().map(|figure| figure.alias));
            assert!(aliases.len() == figures.len() && aliases.last() <= Some(&8192));
        }
    }
}

fn villagers_at_the_start(rules: Rules, players: usize) -> usize {
    World::new(rules, &Town::contest(), players, 0, &mut Dice::new(1)).now.villagers.len()
}

#[test]
fn a_published_crowd_is_ten_in_all() {
    let crowds =
        |scene: Scene| [2, 8].map(|seats| villagers_at_the_start(scene.world.rules, seats));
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
fn deepest_cut(town: &Town, rules: &Rules) -> i32 {
    let (router, mut dice, mut deepest) = (Router::new(town, rules), Dice::new(4), 0.0_f32);
    for _ in 0..1500 {
        let (mut from, goal) = (router.random_place(&mut dice), router.random_place(&mut dice));
        for turn in router.route(from, goal) {
            // A straight leg is deepest in a rectangle's margin where it passes a corner.
            for corner in town.buildings.iter().flat_map(|building| building.corners()) {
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
    for town in [Town::contest(), market.unwrap()] {
        assert_eq!(deepest_cut(&town, &published), 0);
        assert!(deepest_cut(&town, &Rules { routes_keep_margin: false, ..published }) > 30);
        assert!(deepest_cut(&town, &Rules::of(RuleSet::Original)) > 30);
    }
}

#[test]
fn a_route_leads_out_of_a_margin() {
    let router = Router::new(&Town::contest(), &Rules::of(RuleSet::Published));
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
