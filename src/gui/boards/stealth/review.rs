//! The statistics and the turning points of a match, and who killed whom.

use egui::{Painter, Rect};

use super::projection::Projection;
use super::{StealthBoard, art, hud};
use crate::game_api::Seat;
use crate::games::stealth::Stealth;
use crate::games::stealth::frame::Player;
use crate::games::stealth::point::Point;
use crate::games::stealth::rules::{BOMB_FLIGHT, BOMB_RADIUS};
use crate::games::stealth::view::{PlayerEvent, View};
use crate::gui::boards::{Highlight, Kill, Killer, Review, Statistic};
use crate::gui::camera::Camera;
use crate::gui::icons::seat_shape;
use crate::gui::locale::t;
use crate::gui::pen::Pen;
use crate::gui::seat_names::tag;
use crate::gui::theme::{self, seat_colour};

/// A lead of this many points is a strength of 1.
const CLEAR_LEAD: f32 = 3.0;
/// A streak adds to the next kill's points, which its owner lives to get about half of the time.
const STREAK_SHARE: f32 = 0.5;
/// The contest's replays cut positions to two decimals.
const TOLERANCE: f32 = 0.1;
const LEAD_IN_SECONDS: f32 = 4.0;

impl Review<Stealth> for StealthBoard {
    const HAS_DISGUISES: bool = true;

    fn statistics(&self, _: &View, after: &View, seat: Seat) -> Vec<Statistic> {
        let count = |wanted| after.events.iter().filter(|&&event| event == wanted).count();
        let player = player(after, seat);
        vec![
            Statistic::peak("review.stealth.rivals", player.players_killed),
            Statistic::peak("review.stealth.villagers", player.villagers_killed),
            Statistic::sum("review.deaths", count(PlayerEvent::Died(seat))),
            // A kill scores the length of the streak, even if the killer dies in the same round.
            Statistic::peak("review.stealth.streak", points_of(after, seat).max().unwrap_or(0)),
            Statistic::sum("review.stealth.bombs", count(PlayerEvent::Threw(seat))),
            Statistic::peak("review.stealth.most_gold", player.gold),
        ]
    }

    fn strength(&self, view: &View, seat: Seat) -> f32 {
        let player = player(view, seat);
        let prospects = if player.is_alive() { player.streak as f32 + 1.0 } else { 0.0 };
        (player.score as f32 + STREAK_SHARE * prospects) / CLEAR_LEAD
    }

    fn highlights(&self, before: &View, after: &View) -> Vec<Highlight> {
        let kills = self.kills(before, after);
        let highlight = |&Kill { victim, killer }: &Kill| {
            let killer = match killer {
                Killer::Rival(seat) => seat,
                Killer::Other(cause) => {
                    let text = t!("review.stealth.died", who = tag(victim), cause = t!(cause));
                    return Highlight::loss(victim, text);
                }
            };
            let victims = kills.iter().filter(|kill| kill.killer == Killer::Rival(killer));
            let victims = Vec::from_iter(victims.map(|kill| tag(kill.victim).to_string()));
            let is_stab = has_stabbed(before, after, killer, victim);
            let text = t!(
                if is_stab { "review.stealth.stabbed" } else { "review.stealth.bombed" },
                who = tag(killer),
                victims = victims.join(t!("review.and")),
                points = points_of(after, killer).map(i64::from).sum::<i64>()
            );
            Highlight::clash(killer, victim, text)
        };
        kills.iter().map(highlight).collect()
    }

    fn lead_in(&self) -> u32 {
        (LEAD_IN_SECONDS / hud::round_seconds(&self.rules)).ceil() as u32
    }

    /// A view tells who scored and who died. When several did, the weapons tell who killed whom.
    fn kills(&self, before: &View, after: &View) -> Vec<Kill> {
        let seats = Seat::first(after.players.len());
        let has_died = |&seat: &Seat| after.events.contains(&PlayerEvent::Died(seat));
        let dead = Vec::from_iter(seats.clone().filter(has_died));
        let mut kills = Vec::new();
        for killer in seats {
            let doubt = |&victim: &Seat| {
                if has_stabbed(before, after, killer, victim) {
                    return 0.0;
                }
                let at = position(before, killer);
                let throws = throws_at(after, position(before, victim));
                throws.map(|from| from.distance(at) + TOLERANCE).fold(f32::INFINITY, f32::min)
            };
            let mut victims = Vec::from_iter(dead.iter().copied().filter(|&seat| seat != killer));
            victims.sort_by(|a, b| doubt(a).total_cmp(&doubt(b)));
            victims.truncate(points_of(after, killer).count());
            let killer = Killer::Rival(killer);
            kills.extend(victims.into_iter().map(|victim| Kill { victim, killer }));
        }
        for victim in dead {
            if kills.iter().all(|kill| kill.victim != victim) {
                let is_bombed = throws_at(after, position(before, victim)).next().is_some();
                let cause = if is_bombed && self.rules.own_bomb_hurts {
                    "review.stealth.own_bomb"
                } else {
                    "review.stealth.sun"
                };
                kills.push(Kill { victim, killer: Killer::Other(cause) });
            }
        }
        kills
    }

    fn paint_unmasked(&self, painter: &Painter, rect: Rect, view: &View) {
        let mut projection = Projection::new(&self.map);
        projection.camera = Camera::fitting(rect, projection.bounds);
        let block = |from, to| Rect::from_two_pos(projection.place(from), projection.place(to));
        let town = block(Point::ZERO, Point(self.map.width, self.map.height));
        painter.rect_filled(town.expand(4.0), 4, theme::PANEL);
        for building in &self.map.buildings {
            let [from, _, to, _] = building.corners();
            painter.rect_filled(block(from, to), 1, theme::OUTLINE);
        }
        for walker in &view.walkers {
            painter.circle_filled(projection.place(walker.to), 2.0, theme::FAINT);
        }
        for seat in Seat::first(view.players.len()) {
            let pen = Pen::new(painter, projection.place(position(view, seat)), 6.0);
            let pen = if player(view, seat).is_alive() { pen } else { pen.faded(0.45) };
            seat_shape(pen.part((0.0, 0.0), 1.35), seat, art::INK);
            seat_shape(pen, seat, seat_colour(seat));
        }
    }
}

fn player(view: &View, seat: Seat) -> Player {
    view.players[seat.index()].details.unwrap_or_default()
}

fn position(view: &View, seat: Seat) -> Point {
    player(view, seat).body.at
}

/// The points of each kill that `scorer` made in a round.
fn points_of(view: &View, scorer: Seat) -> impl Iterator<Item = i32> {
    view.events.iter().filter_map(move |event| match *event {
        PlayerEvent::Scored { seat, points } if seat == scorer => Some(points),
        _ => None,
    })
}

fn has_stabbed(before: &View, after: &View, attacker: Seat, target: Seat) -> bool {
    let is_at = |point: Point, seat| point.distance(position(before, seat)) < TOLERANCE;
    after.strikes.iter().any(|it| is_at(it.attacker, attacker) && is_at(it.target, target))
}

/// The places from which the bombs were thrown whose blasts reach `target` in this round.
fn throws_at(view: &View, target: Point) -> impl Iterator<Item = Point> {
    let landing = view.bombs.iter().filter(|bomb| bomb.moves_left == 0);
    landing
        .filter(move |bomb| (bomb.from + bomb.velocity).distance(target) < BOMB_RADIUS + TOLERANCE)
        .map(|bomb| bomb.from - bomb.velocity * (BOMB_FLIGHT - 1) as f32)
}
