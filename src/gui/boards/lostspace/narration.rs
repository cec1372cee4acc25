//! Events, refusals, items and results in words.

use super::input::Rejection;
use super::{LostSpaceBoard, deck, rule_topics};
use crate::game_api::Seat;
use crate::games::lostspace::LostSpace;
use crate::games::lostspace::decision::Refusal;
use crate::games::lostspace::event::{Death, Event, PlayerEvent, player_events};
use crate::games::lostspace::items::{Item, Keys, TrapKind};
use crate::games::lostspace::map::{Map, TOP_FLOOR, Zone};
use crate::games::lostspace::rules::Rules;
use crate::games::lostspace::state::Status;
use crate::games::lostspace::view::View;
use crate::gui::boards::{Narration, RuleTopic, Sentence};
use crate::gui::labels::fault_name;
use crate::gui::locale::{self, t};
use crate::gui::seat_names::tag;
use crate::text;

impl Narration<LostSpace> for LostSpaceBoard {
    fn narrate(&self, _: &View, after: &View) -> Vec<Sentence> {
        sentences(after, &self.map)
    }

    fn result_text(&self, last: &View, seat: Seat) -> String {
        let player = last.player(seat);
        let keys = player.keys.map_or(0, Keys::count);
        match (player.status, player.out_in) {
            (Status::Escaped, Some(round)) => t!("lostspace.result_text.escaped", round = round),
            (_, Some(round)) => t!("lostspace.result_text.eliminated", round = round),
            (_, None) => t!("lostspace.result_text.stranded", keys = keys),
        }
    }

    fn rule_topics(&self) -> Vec<RuleTopic> {
        rule_topics::all(&self.rules, &self.map)
    }
}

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
    let translated = locale::find(&format!("lostspace.zones.{}", zone.name));
    translated.map_or_else(|| text::one_line(&zone.name, 30), str::to_owned)
}

pub fn schedule(rules: &Rules, map: &Map) -> String {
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
    map.zones.iter().map(line).chain([overtime]).collect::<Vec<_>>().join("\n")
}

pub fn sentences(view: &View, map: &Map) -> Vec<Sentence> {
    let failed = map.zones.iter().filter(|zone| zone.fails_after == view.failed_through);
    let failed = failed.filter(|_| view.events.contains(&Event::ZoneFailed));
    let failures = failed.map(|zone| Sentence {
        text: t!("lostspace.log.zone_failed", zone = zone_name(zone)),
        important: true,
    });
    failures
        .chain(player_events(&view.events).filter_map(|(seat, event)| sentence(view, seat, event)))
        .collect()
}

/// Returns None for an event that the board shows well enough, or that another sentence of the
/// frame covers.
fn sentence(view: &View, seat: Seat, event: PlayerEvent) -> Option<Sentence> {
    let who = tag(seat);
    let in_frame = |wanted: fn(&PlayerEvent) -> bool| {
        player_events(&view.events).any(|(_, event)| wanted(&event))
    };
    let lost_by = |victim: Seat| {
        player_events(&view.events).find_map(|found| match found {
            (hurt, PlayerEvent::Hurt { lost, .. }) if hurt == victim => Some(lost),
            _ => None,
        })
    };
    let text = match event {
        PlayerEvent::Moved { from, to } if from.floor() != to.floor() => {
            t!("lostspace.log.rode", who = who, floor = deck::name(to.floor()))
        }
        PlayerEvent::Moved { .. } => return None,
        PlayerEvent::Blinked { .. } => t!("lostspace.log.blinked", who = who),
        PlayerEvent::LeftFloor { from } => {
            t!("lostspace.log.left_floor", who = who, floor = deck::name(from.floor()))
        }
        PlayerEvent::Arrived { at } => {
            t!("lostspace.log.arrived", who = who, floor = deck::name(at.floor()))
        }
        PlayerEvent::ReachedTopFloor => {
            t!("lostspace.log.arrived", who = who, floor = deck::name(TOP_FLOOR))
        }
        PlayerEvent::Attacked { victim, .. } => {
            t!("lostspace.log.attacked", who = who, victim = tag(victim), damage = lost_by(victim)?)
        }
        PlayerEvent::Hurt { .. }
            if in_frame(|event| {
                matches!(event, PlayerEvent::Attacked { .. } | PlayerEvent::SprangTrap { .. })
            }) =>
        {
            return None;
        }
        PlayerEvent::Hurt { lost, .. } => t!("lostspace.log.hurt", who = who, damage = lost),
        PlayerEvent::Healed { gained, .. } => {
            t!("lostspace.log.healed", who = who, gained = gained)
        }
        PlayerEvent::Detected { found: true, .. } => t!("lostspace.log.detected", who = who),
        PlayerEvent::Detected { found: false, .. } => {
            t!("lostspace.log.detected_nothing", who = who)
        }
        PlayerEvent::PlacedTrap { kind: TrapKind::Mine, .. } => {
            t!("lostspace.log.laid_mine", who = who)
        }
        PlayerEvent::PlacedTrap { kind: TrapKind::Slime, .. } => {
            t!("lostspace.log.laid_slime", who = who)
        }
        PlayerEvent::SprangTrap { kind: TrapKind::Mine, .. } => {
            t!("lostspace.log.mined", who = who)
        }
        PlayerEvent::SprangTrap { kind: TrapKind::Slime, .. } => {
            t!("lostspace.log.slimed", who = who)
        }
        PlayerEvent::LostTrap { .. }
            if in_frame(|event| matches!(event, PlayerEvent::SprangTrap { .. })) =>
        {
            return None;
        }
        PlayerEvent::LostTrap { at, .. } => {
            t!("lostspace.log.trap_gone", who = who, floor = deck::name(at.floor()))
        }
        PlayerEvent::TookSupply { item, .. } => {
            t!("lostspace.log.took", who = who, item = item_name(item?))
        }
        PlayerEvent::FoundSupplyEmpty => t!("lostspace.log.empty", who = who),
        PlayerEvent::TookBox { .. } => t!("lostspace.log.took_box", who = who),
        PlayerEvent::StartedMachine { .. } => t!("lostspace.log.machine", who = who),
        PlayerEvent::GotKeys { keys } if keys.count() == 0 => return None,
        PlayerEvent::GotKeys { keys } => {
            t!("lostspace.log.got_keys", who = who, keys = key_list(keys))
        }
        PlayerEvent::EnteredCapsule => t!("lostspace.log.boarded", who = who),
        PlayerEvent::LeftCapsule => t!("lostspace.log.aborted", who = who),
        PlayerEvent::Escaped => t!("lostspace.log.escaped", who = who),
        PlayerEvent::Died { cause: Death::Attack(killer), .. } => {
            t!("lostspace.log.killed", who = tag(killer), victim = who)
        }
        PlayerEvent::Died { cause: Death::Zone, .. } => t!("lostspace.log.swept_away", who = who),
        PlayerEvent::Died { .. } => t!("lostspace.log.died", who = who),
        PlayerEvent::Respawned { .. } => t!("lostspace.log.respawned", who = who),
        PlayerEvent::Skipped => t!("lostspace.log.skipped", who = who),
        PlayerEvent::Faulted { kind } => t!("problem.fault", who = who, what = fault_name(kind)),
    };
    let important = matches!(
        event,
        PlayerEvent::GotKeys { .. }
            | PlayerEvent::EnteredCapsule
            | PlayerEvent::Escaped
            | PlayerEvent::Died { .. }
            | PlayerEvent::Faulted { .. }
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
        Refusal::NotAdjacent | Refusal::OutOfRange => "lostspace.refusal.not_adjacent",
        Refusal::RoomFailed => "lostspace.refusal.failed",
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

pub fn rejection(rejection: Rejection) -> String {
    match rejection {
        Rejection::Refused(why) => refusal(why),
        Rejection::AlreadyThere => t!("lostspace.refusal.arrived").into(),
        Rejection::NoRoute => t!("lostspace.refusal.no_route").into(),
        Rejection::FatalStep => t!("lostspace.refusal.doomed").into(),
    }
}
