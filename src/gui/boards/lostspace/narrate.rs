//! Events, refusals and things, in words.

use super::{deck, deeds};
use crate::game::Seat;
use crate::games::lostspace::command::Refusal;
use crate::games::lostspace::event::{Death, Deed, Event};
use crate::games::lostspace::items::{Item, Keys, TrapKind};
use crate::games::lostspace::rules::Rules;
use crate::games::lostspace::sight::Sight;
use crate::games::lostspace::station::{Station, TOP_FLOOR, Zone};
use crate::gui::stage::{Sentence, fault_name, tag};
use crate::gui::words::{self, t};
use crate::text;

pub fn item_name(item: Item) -> &'static str {
    match item {
        Item::Kit => t!("lostspace.items.kit"),
        Item::Blink => t!("lostspace.items.blink"),
        Item::Mine => t!("lostspace.items.mine"),
        Item::Slime => t!("lostspace.items.slime"),
    }
}

pub fn key_name(key: Seat) -> &'static str {
    t!(&format!("lostspace.keys.{}", key.0))
}

pub fn key_list(keys: Keys) -> String {
    let names: Vec<&str> = keys.iter().map(key_name).collect();
    if names.is_empty() { t!("common.none").into() } else { names.join(t!("common.comma")) }
}

/// A user's map names its zones in its own words.
pub fn zone_name(zone: &Zone) -> String {
    let translated = words::find(&format!("lostspace.zones.{}", zone.name));
    translated.map_or_else(|| text::one_line(&zone.name, 30), str::to_owned)
}

pub fn schedule(rules: &Rules, station: &Station) -> String {
    let line = |zone: &Zone| {
        let floor = deck::name(zone.rooms[0].floor());
        t!(
            "lostspace.headline.schedule",
            round = zone.fails_after,
            zone = zone_name(zone),
            floor = floor
        )
    };
    let overtime = t!("lostspace.headline.overtime_from", round = rules.overtime_from);
    station.zones.iter().map(line).chain([overtime]).collect::<Vec<_>>().join("\n")
}

pub fn sentences(sight: &Sight, station: &Station) -> Vec<Sentence> {
    let failed = station.zones.iter().filter(|zone| zone.fails_after == sight.failed_through);
    let failed = failed.filter(|_| sight.events.contains(&Event::ZoneFailed));
    let failures = failed.map(|zone| Sentence {
        text: t!("lostspace.log.zone_failed", zone = zone_name(zone)),
        important: true,
    });
    failures
        .chain(deeds(&sight.events).filter_map(|(seat, deed)| sentence(sight, seat, deed)))
        .collect()
}

/// None for what the board says better, or another sentence of the frame says already.
fn sentence(sight: &Sight, seat: Seat, deed: Deed) -> Option<Sentence> {
    let who = tag(seat);
    let in_frame = |wanted: fn(&Deed) -> bool| deeds(&sight.events).any(|(_, deed)| wanted(&deed));
    let lost_by = |victim: Seat| {
        deeds(&sight.events).find_map(|found| match found {
            (hurt, Deed::Hurt { lost, .. }) if hurt == victim => Some(lost),
            _ => None,
        })
    };
    let text = match deed {
        Deed::Moved { from, to } if from.floor() != to.floor() => {
            t!("lostspace.log.rode", who = who, floor = deck::name(to.floor()))
        }
        Deed::Moved { .. } => return None,
        Deed::Blinked { .. } => t!("lostspace.log.blinked", who = who),
        Deed::LeftFloor { from } => {
            t!("lostspace.log.left_floor", who = who, floor = deck::name(from.floor()))
        }
        Deed::Arrived { at } => {
            t!("lostspace.log.arrived", who = who, floor = deck::name(at.floor()))
        }
        Deed::ReachedTopFloor => {
            t!("lostspace.log.arrived", who = who, floor = deck::name(TOP_FLOOR))
        }
        Deed::Attacked { victim, .. } => {
            t!("lostspace.log.attacked", who = who, victim = tag(victim), damage = lost_by(victim)?)
        }
        Deed::Hurt { .. }
            if in_frame(|deed| matches!(deed, Deed::Attacked { .. } | Deed::SprangTrap { .. })) =>
        {
            return None;
        }
        Deed::Hurt { lost, .. } => t!("lostspace.log.hurt", who = who, damage = lost),
        Deed::Healed { gained, .. } => t!("lostspace.log.healed", who = who, gained = gained),
        Deed::Detected { found: true, .. } => t!("lostspace.log.detected", who = who),
        Deed::Detected { found: false, .. } => t!("lostspace.log.detected_nothing", who = who),
        Deed::PlacedTrap { kind: TrapKind::Mine, .. } => t!("lostspace.log.laid_mine", who = who),
        Deed::PlacedTrap { kind: TrapKind::Slime, .. } => t!("lostspace.log.laid_slime", who = who),
        Deed::SprangTrap { kind: TrapKind::Mine, .. } => t!("lostspace.log.mined", who = who),
        Deed::SprangTrap { kind: TrapKind::Slime, .. } => t!("lostspace.log.slimed", who = who),
        Deed::LostTrap { .. } if in_frame(|deed| matches!(deed, Deed::SprangTrap { .. })) => {
            return None;
        }
        Deed::LostTrap { at, .. } => {
            t!("lostspace.log.trap_gone", who = who, floor = deck::name(at.floor()))
        }
        Deed::TookSupply { item, .. } => {
            t!("lostspace.log.took", who = who, item = item_name(item?))
        }
        Deed::FoundSupplyEmpty => t!("lostspace.log.empty", who = who),
        Deed::TookBox { .. } => t!("lostspace.log.took_box", who = who),
        Deed::StartedMachine { .. } => t!("lostspace.log.machine", who = who),
        Deed::GotKeys { keys } if keys.count() == 0 => return None,
        Deed::GotKeys { keys } => t!("lostspace.log.got_keys", who = who, keys = key_list(keys)),
        Deed::EnteredCapsule => t!("lostspace.log.boarded", who = who),
        Deed::LeftCapsule => t!("lostspace.log.aborted", who = who),
        Deed::Escaped => t!("lostspace.log.escaped", who = who),
        Deed::Died { cause: Death::Attack(killer), .. } => {
            t!("lostspace.log.killed", who = tag(killer), victim = who)
        }
        Deed::Died { cause: Death::Zone, .. } => t!("lostspace.log.swept_away", who = who),
        Deed::Died { .. } => t!("lostspace.log.died", who = who),
        Deed::Respawned { .. } => t!("lostspace.log.respawned", who = who),
        Deed::Skipped => t!("lostspace.log.skipped", who = who),
        Deed::Faulted { kind } => t!("problem.fault", who = who, what = fault_name(kind)),
    };
    let important = matches!(
        deed,
        Deed::GotKeys { .. }
            | Deed::EnteredCapsule
            | Deed::Escaped
            | Deed::Died { .. }
            | Deed::Faulted { .. }
    );
    Some(Sentence { text, important })
}

pub fn refusal(refusal: Refusal) -> String {
    let key = match refusal {
        Refusal::Lacks(item) => return t!("lostspace.refusal.lacks", item = item_name(item)),
        Refusal::Full(item) => return t!("lostspace.refusal.full", item = item_name(item)),
        Refusal::Recharging(round) => return t!("lostspace.refusal.recharging", round = round),
        Refusal::NotYourTurn => "lostspace.refusal.not_your_turn",
        Refusal::MainUsed => "lostspace.refusal.main_used",
        Refusal::InCapsule => "lostspace.refusal.in_capsule",
        Refusal::NotAdjacent | Refusal::Nonsense => "lostspace.refusal.not_adjacent",
        Refusal::Failed => "lostspace.refusal.failed",
        Refusal::NoTarget => "lostspace.refusal.no_target",
        Refusal::NoSupply
        | Refusal::NoBox
        | Refusal::NoMachine
        | Refusal::NoCapsule
        | Refusal::NotInCapsule => "lostspace.refusal.nothing_here",
        Refusal::HasKey => "lostspace.refusal.has_key",
        Refusal::KeysMissing => "lostspace.refusal.keys_missing",
        Refusal::Trapped => "lostspace.refusal.trapped",
        Refusal::NoTrapsHere => "lostspace.refusal.no_traps_here",
    };
    t!(key).to_owned()
}
