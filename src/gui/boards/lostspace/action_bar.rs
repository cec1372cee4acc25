//! The action bar, its keys, and the line that says what to do next.

use egui::{Color32, Key, Rect, Sense, Stroke, StrokeKind, Ui, Vec2, vec2};

use super::deck::Deck;
use super::input::{InputState, Intent, Mode};
use super::moment::Moment;
use super::turn::{Slot, Turn};
use super::{art, deck, narration, rule_topics};
use crate::games::lostspace::decision::{Command, Refusal};
use crate::games::lostspace::items::{Item, Keys};
use crate::games::lostspace::map::Fixture;
use crate::games::lostspace::state::Status;
use crate::gui::keyboard::was_pressed_at;
use crate::gui::locale::t;
use crate::gui::motifs;
use crate::gui::pen::Pen;
use crate::gui::seat_names::tag;
use crate::gui::theme;
use crate::gui::tile::{self, GAP, Tile};
use crate::gui::widgets;

pub const HEIGHT: f32 = 176.0;
const CHOICE: Vec2 = vec2(104.0, 64.0);

const SLOTS: [(Slot, Key); 9] = [
    (Slot::Use, Key::F),
    (Slot::Attack, Key::G),
    (Slot::Item(Item::Kit), Key::Num1),
    (Slot::Item(Item::Blink), Key::Num2),
    (Slot::Item(Item::Mine), Key::Num3),
    (Slot::Item(Item::Slime), Key::Num4),
    (Slot::Detect, Key::Num5),
    (Slot::Walk, Key::Enter),
    (Slot::End, Key::Space),
];
/// The keys for a step of so many rows down and columns right.
struct Direction {
    keys: &'static [Key],
    down: i64,
    right: i64,
}

const DIRECTIONS: [Direction; 8] = [
    Direction { keys: &[Key::Q], down: -1, right: -1 },
    Direction { keys: &[Key::W, Key::ArrowUp], down: -1, right: 0 },
    Direction { keys: &[Key::E], down: -1, right: 1 },
    Direction { keys: &[Key::A, Key::ArrowLeft], down: 0, right: -1 },
    Direction { keys: &[Key::D, Key::ArrowRight], down: 0, right: 1 },
    Direction { keys: &[Key::Z], down: 1, right: -1 },
    Direction { keys: &[Key::S, Key::X, Key::ArrowDown], down: 1, right: 0 },
    Direction { keys: &[Key::C], down: 1, right: 1 },
];

pub struct Shown {
    pub intent: Option<Intent>,
    /// The button that uses the room, or the tray of choices while one is open.
    pub use_button: Rect,
}

pub fn show(
    ui: &mut Ui,
    bar: Rect,
    deck: &Deck,
    moment: &Moment,
    turn: Option<&Turn>,
    input: &InputState,
) -> Shown {
    let (prompt, ink) = prompt(moment, turn, input);
    let mut places = tile::bar(ui, bar, moment.names.sentence(&prompt, 15.0, ink), SLOTS.len());
    // The last two tiles have the longest keys' names, so they share the rest of their row.
    if let [.., walk, end] = &mut places[..] {
        let halves = tile::grid(walk.with_max_x(bar.right() - 8.0), 2, 1);
        (*walk, *end) = (halves[0], halves[1]);
    }
    let (mut picked, mut use_button) = (None, places[0]);
    if let (&Mode::Choosing(slot), Some(turn)) = (&input.mode, turn) {
        use_button = place_tray(deck, turn, slot);
        picked = show_choices(ui, use_button, moment, turn, slot);
    }
    Shown { intent: picked.or(show_slots(ui, places, moment, turn, input)), use_button }
}

fn show_slots(
    ui: &Ui,
    places: Vec<Rect>,
    moment: &Moment,
    turn: Option<&Turn>,
    input: &InputState,
) -> Option<Intent> {
    // Between turns the bar keeps showing what the viewer holds.
    let resting = Turn::new(moment.now(), moment.map);
    let (shown, mut intent) = (turn.or(resting.as_ref())?, None);
    for (rect, (slot, key)) in places.into_iter().zip(SLOTS) {
        let first = shown.options(slot).unwrap_or_else(|_| shown.candidates(slot)).first().copied();
        let verdict = turn.map_or(Err(Refusal::NotYourTurn), |turn| turn.options(slot).map(drop));
        let recharge = shown.me.detect_from.saturating_sub(shown.view.round);
        let tile = Tile {
            label: slot_label(slot, first),
            key,
            picture: &|pen| slot_picture(pen, slot, first, shown),
            count: match slot {
                Slot::Item(item) => Some(format!("×{}", shown.me.bag[item])),
                _ => (slot == Slot::Detect && recharge > 0).then(|| recharge.to_string()),
            },
            lit: [Mode::Aiming(slot), Mode::Choosing(slot)].contains(&input.mode)
                || verdict.is_ok() && is_suggested(slot, first, shown),
            refusal: verdict.err().map(narration::refusal),
            help: &slot_help(slot, moment),
        };
        if tile.is_pressed(ui, rect) {
            intent = intent.or(Some(Intent::Slot(slot)));
        }
    }
    let pressed =
        |keys: &[Key]| ui.is_enabled() && keys.iter().any(|&key| was_pressed_at(ui.ctx(), key));
    let direction = DIRECTIONS.into_iter().find(|direction| pressed(direction.keys));
    intent.or(direction.map(|Direction { down, right, .. }| Intent::Direction(down, right)))
}

fn is_suggested(slot: Slot, first: Option<Command>, turn: &Turn) -> bool {
    match slot {
        Slot::Use => {
            matches!(first, Some(Command::UseMachine | Command::TakeBox | Command::EnterCapsule))
        }
        Slot::End => turn.me.main_used || turn.me.status == Status::Escaping,
        _ => false,
    }
}

/// The tray opens on the board, above or below the player's room.
fn place_tray(deck: &Deck, turn: &Turn, slot: Slot) -> Rect {
    let count = turn.candidates(slot).len() as f32;
    let size = vec2(count * (CHOICE.x + GAP) - GAP, CHOICE.y) + Vec2::splat(20.0);
    let room = deck.room_rect(turn.me.pos);
    let side = if room.center().y > deck.panel.center().y { -1.0 } else { 1.0 };
    let centre = room.center() + vec2(0.0, side * ((room.height() + size.y) / 2.0 + 12.0));
    let inside = deck.panel.shrink2((size / 2.0 + Vec2::splat(GAP)).min(deck.panel.size() / 2.0));
    Rect::from_center_size(inside.clamp(centre).round(), size)
}

fn show_choices(ui: &Ui, tray: Rect, moment: &Moment, turn: &Turn, slot: Slot) -> Option<Intent> {
    let commands = turn.candidates(slot);
    ui.painter().rect(
        tray,
        theme::ROUNDING,
        theme::PANEL,
        Stroke::new(1.5, theme::ACCENT),
        StrokeKind::Inside,
    );
    ui.interact(tray, ui.id().with("tray"), Sense::CLICK);
    let mut picked = None;
    for (index, command) in commands.into_iter().enumerate() {
        let (label, help) = match command {
            Command::Attack(_, seat) => {
                (moment.names.name(seat), rule_topics::attack_help(moment.rules))
            }
            Command::Move(stop) => (
                deck::name(stop.floor()).into(),
                rule_topics::fixture_help(Fixture::Elevator, moment.rules),
            ),
            Command::TakeSupply(item) => {
                (narration::item_name(item).into(), rule_topics::item_help(item, moment.rules))
            }
            _ => (slot_label(slot, Some(command)).into(), slot_help(slot, moment)),
        };
        let picture = |pen: Pen| match command {
            Command::Attack(_, seat) => art::astronaut(pen, seat, 0.0, 0.0),
            Command::TakeSupply(item) => art::item(pen, item),
            _ => slot_picture(pen, slot, Some(command), turn),
        };
        let key = widgets::digit_key(index + 1)?;
        let refusal = turn.check(command).err().map(narration::refusal);
        let tile = Tile { refusal, ..Tile::new(&label, key, &help, &picture) };
        let corner = tray.min + vec2(10.0 + index as f32 * (CHOICE.x + GAP), 10.0);
        if tile.is_pressed(ui, Rect::from_min_size(corner, CHOICE)) {
            picked = Some(Intent::Pick(command));
        }
    }
    picked
}

fn slot_label(slot: Slot, first: Option<Command>) -> &'static str {
    match (slot, first) {
        (Slot::Use, Some(Command::UseMachine)) => t!("lostspace.actions.machine"),
        (Slot::Use, Some(Command::TakeBox)) => t!("lostspace.actions.box"),
        (Slot::Use, Some(Command::TakeSupply(_))) => t!("lostspace.actions.supply"),
        (Slot::Use, Some(Command::Move(_))) => t!("lostspace.actions.ride"),
        (Slot::Use, Some(Command::EnterCapsule)) => t!("lostspace.actions.board"),
        (Slot::Use, Some(Command::LeaveCapsule)) => t!("lostspace.actions.abort"),
        (Slot::Use, _) => t!("lostspace.actions.use"),
        (Slot::Attack, _) => t!("lostspace.titles.attack"),
        (Slot::Item(item), _) => narration::item_name(item),
        (Slot::Detect, _) => t!("lostspace.titles.detect"),
        (Slot::Walk, _) => t!("lostspace.actions.walk"),
        (Slot::End, _) => t!("lostspace.actions.end"),
    }
}

fn slot_picture(pen: Pen, slot: Slot, first: Option<Command>, turn: &Turn) {
    match (slot, first) {
        (Slot::Use, Some(Command::TakeBox)) => art::key_box(pen),
        (Slot::Use, Some(_)) => art::fixture(pen, turn.map.fixture(turn.me.pos)),
        (Slot::Use, None) => crate::gui::icons::Icon::Gear.draw(pen, art::STEEL),
        (Slot::Attack, _) => motifs::crosshair(pen, theme::DANGER),
        (Slot::Item(item), _) => art::item(pen, item),
        (Slot::Detect, _) => art::radar(pen),
        (Slot::Walk, _) => motifs::footsteps(pen, theme::TEXT),
        (Slot::End, _) => motifs::hourglass(pen, theme::ACCENT),
    }
}

fn slot_help(slot: Slot, moment: &Moment) -> String {
    match slot {
        Slot::Use => t!("lostspace.help.use").into(),
        Slot::Attack => rule_topics::attack_help(moment.rules),
        Slot::Item(item) => rule_topics::item_help(item, moment.rules),
        Slot::Detect => rule_topics::detect_help(moment.rules),
        Slot::Walk => t!("lostspace.help.walk").into(),
        Slot::End => t!("lostspace.help.end").into(),
    }
}

/// The most urgent advice for the person, and its colour.
fn prompt(moment: &Moment, turn: Option<&Turn>, input: &InputState) -> (String, Color32) {
    let Some(turn) = turn else {
        let own = moment.now().viewer.seat().map(|seat| moment.now().player(seat));
        return match own.filter(|own| own.status == Status::Dead).and_then(|own| own.countdown) {
            Some(turns) => (t!("lostspace.prompt.dead", turns = turns), theme::MUTED),
            None => (t!("lostspace.prompt.waiting").into(), theme::FAINT),
        };
    };
    if let Some(rejection) = input.rejection {
        return (narration::rejection(rejection), theme::WARNING);
    }
    let me = turn.me;
    let usable = turn.options(Slot::Use).unwrap_or_default();
    let threat = turn.rivals().find(|&(_, room)| turn.map.in_reach(me.pos, room));
    let (key, ink) = match (&input.mode, usable.first()) {
        (Mode::Aiming(Slot::Detect), _) => ("lostspace.prompt.aim_detect", art::RADAR),
        (Mode::Aiming(_), _) => ("lostspace.prompt.aim_blink", art::BLINK),
        (Mode::Choosing(_), _) => ("lostspace.prompt.choose", theme::TEXT),
        _ if me.status == Status::Escaping => ("lostspace.prompt.hold_on", theme::GOOD),
        _ if turn.is_doomed(me.pos) => ("lostspace.prompt.doomed", theme::DANGER),
        _ if me.main_used => ("lostspace.prompt.main_used", theme::TEXT),
        (_, Some(Command::EnterCapsule)) => ("lostspace.prompt.board", theme::ACCENT),
        (_, Some(Command::UseMachine)) => ("lostspace.prompt.machine", theme::ACCENT),
        (_, Some(Command::TakeBox)) => ("lostspace.prompt.box", theme::ACCENT),
        _ if let Some((rival, _)) = threat => {
            return (t!("lostspace.prompt.rival", who = tag(rival)), theme::TEXT);
        }
        (_, Some(Command::TakeSupply(_))) => ("lostspace.prompt.supply", theme::TEXT),
        (_, Some(Command::Move(_))) => ("lostspace.prompt.elevator", theme::TEXT),
        _ if me.keys == Keys::ALL => ("lostspace.prompt.to_capsule", theme::TEXT),
        _ => {
            return (
                t!("lostspace.prompt.to_machine", keys = Keys::ALL.without(me.keys).count()),
                theme::TEXT,
            );
        }
    };
    (t!(key).into(), ink)
}
