//! The race for charge points, the teams' cards, and the action bar.

use egui::{Align2, Key, Painter, Rect, Stroke, Ui, vec2};

use super::command::{Aim, Command, SPEEDS, STINTS};
use super::panel::kind_name;
use super::troops::brief;
use super::{Seen, art};
use crate::games::origin::Origin;
use crate::games::origin::orders::{Change, Order, Orders};
use crate::games::origin::piece::{Piece, Team};
use crate::games::origin::rules::{Kind, Rules};
use crate::gui::boards::Scene;
use crate::gui::icons::Icon;
use crate::gui::pen::{self, Pen};
use crate::gui::tile::{self, Tile};
use crate::gui::widgets::{self, plain};
use crate::gui::words::t;
use crate::gui::{motifs, theme};

/// A commander knows its own points, and that every other round went to the rival or to nobody.
fn points(scene: &Scene<Origin>, seen: &Seen, team: Team) -> Option<u32> {
    let frame = scene.after;
    (frame.ending.is_some() || !frame.points_unknown && seen.knows(team))
        .then_some(frame.points[team as usize])
}

pub fn headline(painter: &Painter, scene: &Scene<Origin>, seen: &Seen, rules: &Rules) {
    let (clock, race) = scene.areas.headline.split_left_right_at_fraction(0.34);
    let (round, rounds) = (scene.after.round, rules.rounds);
    widgets::progress(
        painter,
        clock.with_max_x(clock.right() - 16.0),
        &t!("stage.round_of", round = round, rounds = rounds),
        round as f32 / rounds as f32,
    );
    let track = Rect::from_x_y_ranges(race.x_range(), race.bottom() - 16.0..=race.bottom() - 4.0);
    painter.rect_filled(track, 4, theme::RAISED);
    for team in Team::PLAYING {
        let known = points(scene, seen, team);
        let at_most = || {
            round.saturating_sub(scene.after.points[1 - team as usize])
                * u32::from(!scene.after.points_unknown)
        };
        let width = track.width() * (known.unwrap_or_else(at_most) as f32 / rounds as f32).min(1.0);
        let bar = if team == Team::A {
            track.with_max_x(track.left() + width)
        } else {
            track.with_min_x(track.right() - width)
        };
        painter.rect_filled(
            bar,
            4,
            art::colour(team).gamma_multiply(if known.is_some() { 1.0 } else { 0.35 }),
        );
    }
    painter.line_segment(
        [track.center_top() - vec2(0.0, 3.0), track.center_bottom() + vec2(0.0, 3.0)],
        Stroke::new(2.0, theme::TEXT),
    );
    painter.text(
        track.center_top() - vec2(0.0, 6.0),
        Align2::CENTER_BOTTOM,
        t!("origin.race", points = rounds / 2 + 1),
        theme::font(13.0),
        theme::MUTED,
    );
}

pub fn teams(painter: &Painter, scene: &Scene<Origin>, seen: &Seen) {
    for (card, (seat, team)) in
        tile::grid(scene.areas.players, 1, 2).into_iter().zip(scene.cast.seats().zip(Team::PLAYING))
    {
        widgets::panel(painter, card);
        let body = card.shrink2(vec2(14.0, 9.0));
        widgets::fitted(
            painter,
            body.left_top(),
            Align2::LEFT_TOP,
            scene.cast.name_and_role(seat, 16.0),
            body.width() - 75.0,
        );
        let score = points(scene, seen, team).map_or("?".into(), |points| points.to_string());
        pen::bold(
            painter,
            body.right_top() + vec2(-16.0, 11.0),
            Align2::RIGHT_CENTER,
            &score,
            24.0,
            art::colour(team),
        );
        art::bolt(Pen::new(painter, body.right_top() + vec2(-5.0, 11.0), 9.0));
        let own = seen.outlook.pieces.iter().filter(|piece| piece.team == team);
        for (slot, kind) in
            [Kind::Base, Kind::Soldier, Kind::Miner, Kind::Drone].into_iter().enumerate()
        {
            let at = body.left_top() + vec2(9.0 + slot as f32 * body.width() / 4.0, 40.0);
            art::unit(Pen::new(painter, at, 7.5), kind, team, 0.0);
            let count = own.clone().filter(|piece| piece.kind == kind).count();
            painter.text(
                at + vec2(14.0, 0.0),
                Align2::LEFT_CENTER,
                count.to_string(),
                theme::font(14.0),
                theme::TEXT,
            );
        }
        let (bid, factor) =
            (scene.after.top_bids[team as usize], scene.after.factors[team as usize]);
        let parts = [
            Some(t!("origin.energy", energy = brief(own.map(|piece| piece.energy).sum())))
                .filter(|_| seen.knows(team)),
            Some(t!("origin.bid", bid = brief(bid))).filter(|_| seen.knows(team) && bid > 0),
            Some(t!("origin.in_sight").into()).filter(|_| !seen.knows(team)),
            Some(format!("×{factor:.2}")).filter(|_| factor > 1.0),
        ];
        let line =
            plain(&Vec::from_iter(parts.into_iter().flatten()).join(" · "), 13.0, theme::MUTED);
        widgets::fitted(painter, body.left_bottom(), Align2::LEFT_BOTTOM, line, body.width());
    }
}

fn action<'a>(name: &str, key: Key, picture: &'a dyn Fn(Pen)) -> Tile<'a> {
    Tile::new(
        t!(&format!("origin.actions.{name}")),
        key,
        t!(&format!("origin.hints.{name}")),
        picture,
    )
}

/// Returns whether the person hands over to the other.
pub fn action_bar(
    ui: &Ui,
    bar: Rect,
    scene: &Scene<Origin>,
    seen: &Seen,
    orders: &Orders,
    command: &mut Command,
) -> bool {
    let own = command.own(&seen.outlook.pieces, seen.commanded);
    let base = own.first().filter(|_| own.iter().all(|piece| piece.kind == Kind::Base));
    let advice = match (command.aim, base) {
        _ if seen.commanded.is_none() => "watching",
        (Some(_), _) => "aim",
        (_, Some(_)) => "base",
        _ if own.is_empty() => "select",
        _ => "units",
    };
    let places =
        tile::bar(ui, bar, plain(t!(&format!("origin.advice.{advice}")), 15.0, theme::TEXT), 9);
    match base {
        Some(base) => base_tiles(ui, &places, base, orders, command),
        None => unit_tiles(ui, &places, &own, command),
    }
    if action("bases", Key::B, &|pen| {
        art::unit(pen.part((0.0, 0.0), 0.8), Kind::Base, Team::Neutral, 0.0)
    })
    .is_pressed(ui, places[6])
    {
        let mut bases = Vec::from_iter(
            seen.outlook
                .pieces
                .iter()
                .filter(|piece| piece.kind == Kind::Base && Some(piece.team) == seen.commanded)
                .map(|base| base.id),
        );
        bases.sort_unstable();
        let next =
            bases.iter().find(|&&id| base.is_some_and(|base| id > base.id)).or(bases.first());
        command.selected = Vec::from_iter(next.copied());
    }
    clock_tiles(ui, &places[7..], scene, command)
}

fn clock_tiles(ui: &Ui, places: &[Rect], scene: &Scene<Origin>, command: &mut Command) -> bool {
    let (asked, takes_turns) =
        (scene.questions.first().map(|question| question.0), command.takes_turns());
    let pace = match takes_turns {
        true => Tile {
            count: Some(STINTS[command.notch].to_string()),
            refusal: asked.is_none_or(|seat| seat.0 > 0).then(|| t!("origin.first_chooses").into()),
            ..action("stint", Key::F, &|pen| {
                motifs::hourglass(pen.part((0.0, 0.0), 0.8), theme::TEXT)
            })
        },
        false => Tile {
            count: Some(format!("{}×", SPEEDS[command.notch])),
            ..action("speed", Key::F, &|pen| Icon::StepForward.draw(pen, theme::TEXT))
        },
    };
    if pace.is_pressed(ui, places[0]) && pace.refusal.is_none() {
        command.notch = (command.notch + 1) % SPEEDS.len();
    }
    let (name, icon) = match (takes_turns, command.paused) {
        (true, _) => ("done", Icon::Play),
        (_, true) => ("resume", Icon::Play),
        _ => ("pause", Icon::Pause),
    };
    let picture = |pen: Pen| icon.draw(pen, theme::ACCENT);
    let pressed = Tile { lit: command.paused, ..action(name, Key::Space, &picture) }
        .is_pressed(ui, places[1]);
    command.paused ^= pressed && !takes_turns;
    pressed && takes_turns
}

fn unit_tiles(ui: &Ui, places: &[Rect], own: &[&Piece], command: &mut Command) {
    let tiles = [
        action("go", Key::Num1, &|pen| art::flag(pen, theme::TEXT)),
        action("guard", Key::Num2, &|pen| art::flag(pen, theme::GOOD)),
        action("invade", Key::Num3, &|pen| motifs::crosshair(pen, theme::DANGER)),
        action("scout", Key::Num4, &art::radar),
        action("hunt", Key::Num5, &|pen| {
            art::unit(pen.part((0.0, 0.0), 0.75), Kind::Miner, Team::Neutral, 0.0)
        }),
        action("free", Key::Num6, &|pen| Icon::Gear.draw(pen, theme::MUTED)),
    ];
    for (index, tile) in tiles.into_iter().enumerate() {
        let aim = [Aim::Go, Aim::Guard, Aim::Invade].get(index).copied();
        let tile = Tile {
            lit: aim.is_some() && aim == command.aim,
            refusal: own.is_empty().then(String::new),
            ..tile
        };
        match (tile.is_pressed(ui, places[index]) && !own.is_empty(), index) {
            (false, _) => {}
            (true, ..3) => command.aim = aim.filter(|_| !tile.lit),
            (true, _) => command.order(own, [Order::Scout, Order::Hunt].get(index - 3).cloned()),
        }
    }
}

fn base_tiles(ui: &Ui, places: &[Rect], base: &Piece, orders: &Orders, command: &mut Command) {
    let works = orders.works(base.id);
    for (index, (kind, key)) in
        [(Kind::Soldier, Key::Num1), (Kind::Miner, Key::Num2), (Kind::Drone, Key::Num3)]
            .into_iter()
            .enumerate()
    {
        let picture = |pen: Pen| art::unit(pen.part((0.0, 0.0), 0.75), kind, base.team, 0.0);
        let tile =
            Tile::new(kind_name(kind), key, t!(&format!("origin.roles.{}", kind.name())), &picture);
        if (Tile { count: Some(brief(command.energy)), ..tile }).is_pressed(ui, places[index]) {
            command.give(base.id, Change::Enqueue(kind, command.energy));
        }
    }
    let gear = |pen: Pen| Icon::Gear.draw(pen, theme::MUTED);
    let tiles = [
        (
            Change::ClearQueue,
            Tile {
                refusal: works.queue.is_empty().then(String::new),
                ..action("clear", Key::Num4, &|pen| Icon::Close.draw(pen, theme::TEXT))
            },
        ),
        (
            Change::Save(!works.saving),
            Tile { lit: !works.saving, ..action("auto_build", Key::Num5, &gear) },
        ),
        (
            Change::Bid(works.bid.is_none().then_some(0)),
            Tile { lit: works.bid.is_none(), ..action("auto_bid", Key::Num6, &art::bolt) },
        ),
    ];
    for ((change, tile), &place) in tiles.into_iter().zip(&places[3..]) {
        if tile.is_pressed(ui, place) {
            command.give(base.id, change);
        }
    }
}
