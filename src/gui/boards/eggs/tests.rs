//! Tests of the camera, the pointers, the effects' timing and the terrain's cost.

use egui::epaint::Primitive;
use egui::{Context, LayerId, Painter, Pos2, RawInput, Rect, pos2, vec2};

use super::follow::FollowCamera;
use super::impacts::{Impacts, Kind};
use super::objectives::{self, Focus, Objective, goal_mouth};
use super::pointers::{self, Urgency, Wanted};
use super::projection::{WORLD, to_world};
use super::{effects, minimap, terrain};
use crate::game_api::{RuleSet, Seat};
use crate::games::eggs::frame::{Frame, Tick};
use crate::games::eggs::map::{self, GOAL_LINE, Goal};
use crate::games::eggs::rules::Rules;
use crate::games::eggs::state::State;
use crate::games::eggs::vector::Vector;
use crate::games::eggs::{EGGS, TEAMS};
use crate::gui::boards::Areas;
use crate::gui::camera::Camera;
use crate::gui::theme::SMALLEST_LAYOUT;

/// The smallest window, with the panels of three people.
fn areas() -> Areas {
    let players = Rect::from_min_size(pos2(8.0, 56.0), super::scoreboard::SIZE);
    let bar = Rect::from_min_size(pos2(51.0, 624.0), vec2(1050.0, 88.0));
    Areas {
        board: Rect::from_min_size(Pos2::ZERO, SMALLEST_LAYOUT),
        headline: None,
        players: Some(players),
        details: None,
        actions: Some(bar),
        overlays: vec![players, bar],
        is_clip: false,
    }
}

/// Points all over the arena and its goals, in the camera's world.
fn everywhere() -> impl Iterator<Item = Pos2> {
    let grid = (-12..=12).flat_map(|x| (-12..=12).map(move |y| Vector::new(x.into(), y.into())));
    grid.map(|point| point * 2.0).filter(|&point| map::contains(point)).map(to_world)
}

fn carrying(team: Seat, position: Pos2) -> Focus {
    let objective = Some((Objective::Goal(team), goal_mouth(team)));
    Focus { bird: 4 * team.index(), position, objective }
}

fn settle(camera: &mut FollowCamera, focuses: &[Focus]) -> Camera {
    let areas = areas();
    (0..100).map(|_| camera.follow(&areas, focuses, false, 0.1)).last().unwrap()
}

fn start() -> Tick {
    Tick::of(&State::new([15; EGGS]))
}

#[test]
fn the_camera_always_shows_the_bird_and_a_goal() {
    for position in everywhere() {
        for team in Seat::first(TEAMS) {
            let camera = settle(&mut FollowCamera::default(), &[carrying(team, position)]);
            let shows = |point| areas().is_on_board(camera.to_screen(point));
            assert!(shows(position), "{position}");
            let mut corners = Seat::first(TEAMS).flat_map(|team| Goal(team).corners());
            assert!(corners.any(|corner| shows(to_world(corner))), "{position} for {team:?}");
        }
    }
}

#[test]
fn the_camera_shows_every_person_however_far_apart() {
    for position in everywhere() {
        let focuses = [(0, position), (1, goal_mouth(Seat(1))), (2, goal_mouth(Seat(0)))];
        let focuses = focuses.map(|(team, position)| carrying(Seat(team), position));
        let camera = settle(&mut FollowCamera::default(), &focuses);
        for focus in focuses {
            assert!(areas().is_on_board(camera.to_screen(focus.position)), "{position}");
        }
    }
}

#[test]
fn a_persons_zoom_lasts_but_a_drag_does_not() {
    let (mut follow, focuses) = (FollowCamera::default(), [carrying(Seat(0), Pos2::ZERO)]);
    settle(&mut follow, &focuses);
    follow.steer(|camera| Camera { scale: 70.0, centre: pos2(-20.0, 10.0), ..camera });
    assert_eq!(follow.follow(&areas(), &focuses, false, 0.1).centre, pos2(-20.0, 10.0));
    let camera = settle(&mut follow, &focuses);
    assert_eq!(camera.scale, 70.0);
    assert!(camera.visible().contains(Pos2::ZERO));
}

#[test]
fn what_is_out_of_sight_has_a_pointer_clear_of_the_panels() {
    let (areas, objective) = (areas(), Objective::Egg(0));
    let (camera, minimap) =
        (Camera { area: areas.board, centre: Pos2::ZERO, scale: 60.0 }, minimap::place(&areas));
    for position in everywhere() {
        let wanted = Wanted { objective, position, from: Some(Pos2::ZERO), urgency: Urgency::Next };
        let target = camera.to_screen(position);
        match &pointers::place(&[wanted], camera, &areas, minimap)[..] {
            [] => assert!(areas.is_on_board(target), "{position}"),
            [pointer] => {
                let badge = Rect::from_pos(pointer.at).expand(pointers::RADIUS);
                assert!(areas.board.contains_rect(badge) && !minimap.intersects(badge));
                assert!(!areas.overlays.iter().any(|panel| panel.intersects(badge)));
                assert!((target - pointer.at).normalized().dot(pointer.direction) > 0.999);
            }
            _ => panic!("{position} has several pointers"),
        }
    }
}

#[test]
fn pointers_in_one_direction_do_not_cover_each_other() {
    let (areas, position) = (areas(), WORLD.right_center());
    let camera = Camera { area: areas.board, centre: Pos2::ZERO, scale: 60.0 };
    let objectives = [Objective::Egg(0), Objective::Goal(Seat(0)), Objective::Egg(1)];
    let wanted = objectives.map(|objective| Wanted {
        objective,
        position,
        from: None,
        urgency: Urgency::Aside,
    });
    let placed = pointers::place(&wanted, camera, &areas, Rect::NOTHING);
    assert_eq!(Vec::from_iter(placed.iter().map(|it| it.objective)), objectives[..2]);
    assert!(placed[0].at.distance(placed[1].at) > 2.0 * pointers::RADIUS);
}

#[test]
fn the_objective_is_the_goal_or_an_egg_that_the_team_lacks() {
    let (mut tick, rules) = (start(), Rules::of(RuleSet::Published));
    let in_goal = |across| Goal(Seat(0)).global(GOAL_LINE + 1.0, across).to_f32();
    (tick.birds[0], tick.eggs[0]) = (in_goal(0.0), in_goal(1.0));
    (tick.birds[1], tick.eggs[1], tick.hands[1]) = (in_goal(2.0), in_goal(2.0), 1);
    assert!(!objectives::is_raided(Seat(0), &tick, &rules));
    (tick.birds[4], tick.eggs[2], tick.hands[4]) = (in_goal(3.0), in_goal(3.0), 2);
    assert!(objectives::is_raided(Seat(0), &tick, &rules));
    assert_eq!(objectives::choose(0, &tick, &rules, None), Some(Objective::Egg(2)));
    assert_eq!(objectives::choose(1, &tick, &rules, None), Some(Objective::Goal(Seat(0))));
}

/// Twelve rounds in which birds 0 and 4 take one egg from each other, and bird 8 falls in the last.
fn tug_of_war() -> Impacts {
    let (rules, mut impacts) = (Rules::of(RuleSet::Published), Impacts::default());
    let mut before = Frame::opening([15; EGGS], start());
    for round in 1..=12 {
        let mut tick = start();
        tick.hands[if round % 2 == 0 { 0 } else { 4 }] = 0;
        tick.slipped = u16::from(round == 12) << 8;
        let after = Frame::new(round, before.values, before.last(), vec![tick; 6], &rules);
        impacts.read(&before, &after);
        before = after;
    }
    impacts
}

#[test]
fn effects_follow_the_clock_and_a_tug_of_war_is_thinned() {
    let impacts = tug_of_war();
    let kinds = |now| Vec::from_iter(impacts.recent(now).map(|(impact, _)| impact.kind));
    let steal = |robber, victim| Kind::Steal { robber, victim, egg: 0 };
    assert_eq!(kinds(1.2), [steal(0, 4), steal(4, 0), Kind::Fall { bird: 8 }]);
    assert_eq!(kinds(0.5), [steal(0, 4)]);
    assert_eq!(kinds(9.0), []);
}

#[test]
fn a_fall_shakes_the_screen_only_for_the_person_who_fell() {
    let impacts = tug_of_war();
    let shake = |team| effects::shake(impacts.recent(1.15), &[carrying(Seat(team), Pos2::ZERO)]);
    assert!(shake(2).length() > 0.0);
    let bystander = Focus { bird: 9, ..carrying(Seat(2), Pos2::ZERO) };
    assert_eq!(effects::shake(impacts.recent(1.15), &[bystander]).length(), 0.0);
}

/// The terrain is drawn again whenever the camera has moved far, which must not be felt.
#[test]
fn the_terrain_has_few_enough_triangles_at_every_zoom() {
    let (context, rules) = (Context::default(), Rules::of(RuleSet::Published));
    let window = Rect::from_min_size(Pos2::ZERO, vec2(1280.0, 800.0));
    for scale in [19.5, 24.0, 30.0, 38.0, 47.0, 80.0] {
        // While the camera moves, a margin around the window is drawn too.
        let area = window.expand2(window.size() / 4.0);
        let output = context.run(RawInput::default(), |context| {
            let painter = Painter::new(context.clone(), LayerId::background(), area);
            terrain::paint(
                &painter,
                Camera { area, centre: WORLD.center(), scale },
                window,
                &rules,
            );
        });
        let count = |primitive| match primitive {
            Primitive::Mesh(mesh) => mesh.indices.len() / 3,
            Primitive::Callback(_) => 0,
        };
        let meshes = context.tessellate(output.shapes, 1.0).into_iter();
        let triangles: usize = meshes.map(|clipped| count(clipped.primitive)).sum();
        assert!((1000..60_000).contains(&triangles), "{triangles} at {scale}");
    }
}
