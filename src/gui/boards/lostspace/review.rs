//! The statistics and the turning points of a match.

use super::LostSpaceBoard;
use crate::game_api::Seat;
use crate::games::lostspace::LostSpace;
use crate::games::lostspace::event::{Death, PlayerEvent, player_events};
use crate::games::lostspace::items::Keys;
use crate::games::lostspace::state::Status;
use crate::games::lostspace::view::View;
use crate::gui::boards::{Highlight, Review, Statistic};
use crate::gui::labels::fault_name;
use crate::gui::locale::t;
use crate::gui::seat_names::tag;

/// These are strengths. A key and a full bar of health are each worth 1.
const IN_CAPSULE: f32 = 1.5;
const DECIDED: f32 = 20.0;
/// Those who have left the station rank by the round in which they did.
const PER_ROUND_EARLIER: f32 = 5.0;
const LEAD_IN_ROUNDS: u32 = 2;

impl Review<LostSpace> for LostSpaceBoard {
    fn statistics(&self, _: &View, after: &View, seat: Seat) -> Vec<Statistic> {
        let (mut keys, mut hits, mut kills, mut deaths, mut traps, mut moves) = (0, 0, 0, 0, 0, 0);
        for (actor, event) in player_events(&after.events) {
            match event {
                PlayerEvent::Died { cause, .. } => {
                    kills += i64::from(cause == Death::Attack(seat));
                    deaths += i64::from(actor == seat);
                }
                _ if actor != seat => {}
                PlayerEvent::GotKeys { keys: gained } => keys += gained.count(),
                PlayerEvent::Attacked { .. } => hits += 1,
                PlayerEvent::PlacedTrap { .. } => traps += 1,
                PlayerEvent::Moved { .. } | PlayerEvent::Blinked { .. } => moves += 1,
                _ => {}
            }
        }
        vec![
            Statistic::sum("review.lostspace.keys", keys),
            Statistic::sum("review.lostspace.attacks", hits),
            Statistic::sum("review.lostspace.kills", kills),
            Statistic::sum("review.deaths", deaths),
            Statistic::sum("review.lostspace.traps", traps),
            Statistic::sum("review.lostspace.moves", moves),
        ]
    }

    fn strength(&self, view: &View, seat: Seat) -> f32 {
        let player = view.player(seat);
        if let Some(round) = player.out_in {
            let margin =
                DECIDED + PER_ROUND_EARLIER * self.rules.rounds.saturating_sub(round) as f32;
            return if player.status == Status::Escaped { margin } else { -margin };
        }
        let health = player.hp as f32 / self.rules.max_hp.max(1) as f32;
        let capsule = if player.status == Status::Escaping { IN_CAPSULE } else { 0.0 };
        keys_of(view, seat) as f32 + health + capsule
    }

    fn highlights(&self, before: &View, after: &View) -> Vec<Highlight> {
        // A death follows the attack that caused it, and tells more.
        let events = Vec::from_iter(player_events(&after.events)).into_iter().rev();
        events.filter_map(|(seat, event)| highlight(before, after, seat, event)).collect()
    }

    fn lead_in(&self) -> u32 {
        LEAD_IN_ROUNDS
    }
}

fn keys_of(view: &View, seat: Seat) -> usize {
    view.player(seat).keys.map_or(0, Keys::count)
}

fn highlight(before: &View, after: &View, seat: Seat, event: PlayerEvent) -> Option<Highlight> {
    let who = tag(seat);
    let gain = |key| Highlight::gain(seat, t!(key, who = who, keys = keys_of(after, seat)));
    let loss = |key| Highlight::loss(seat, t!(key, who = who));
    Some(match event {
        PlayerEvent::Died { cause, .. } => {
            let (gainer, death) = match cause {
                Death::Attack(killer) => {
                    (Some(killer), t!("lostspace.log.killed", who = tag(killer), victim = who))
                }
                Death::Mine => (None, t!("review.lostspace.mined", who = who)),
                Death::Zone => (None, t!("lostspace.log.swept_away", who = who)),
                Death::Unknown => (None, t!("lostspace.log.died", who = who)),
            };
            let text = match keys_of(before, seat) {
                0 => death,
                keys => t!("review.lostspace.dropped", death = death, keys = keys),
            };
            Highlight { text, gainer, loser: Some(seat) }
        }
        PlayerEvent::Attacked { victim, .. } => {
            let hp = after.player(victim).hp;
            let text = t!("review.lostspace.wounded", who = who, victim = tag(victim), hp = hp);
            Highlight::clash(seat, victim, text)
        }
        PlayerEvent::GotKeys { keys } if keys.count() > 0 => {
            let mut events = player_events(&after.events);
            let is_loot = events.any(|(_, event)| matches!(event, PlayerEvent::TookBox { .. }));
            gain(if is_loot { "review.lostspace.looted" } else { "review.lostspace.got_key" })
        }
        PlayerEvent::EnteredCapsule => gain("lostspace.log.boarded"),
        PlayerEvent::Escaped => gain("lostspace.log.escaped"),
        PlayerEvent::LeftCapsule => loss("lostspace.log.aborted"),
        PlayerEvent::Faulted { kind } => {
            Highlight::loss(seat, t!("problem.fault", who = who, what = fault_name(kind)))
        }
        _ => return None,
    })
}
