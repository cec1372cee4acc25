//! The mouse on the decks: what it points at, what a click would do, and the tooltips.

use egui::{Color32, CursorIcon, Response, RichText, Sense, Ui};

use super::deck::Deck;
use super::input::{InputState, Intent, Mode};
use super::moment::Moment;
use super::turn::Turn;
use super::{figures, narration, player_cards, rule_topics};
use crate::game_api::{Seat, Viewer};
use crate::games::lostspace::decision::Command;
use crate::games::lostspace::map::{Fixture, Pos};
use crate::gui::locale::t;
use crate::gui::seat_names::tag;
use crate::gui::{theme, widgets};

#[derive(Default)]
pub struct Pointed {
    pub intent: Option<Intent>,
    pub enlarge: Option<u8>,
    pub room: Option<Pos>,
    /// A rival whom a click would attack.
    pub target: Option<Seat>,
}

pub fn read(
    ui: &Ui,
    board: &Response,
    decks: &[Deck],
    moment: &Moment,
    turn: Option<&Turn>,
    input: &InputState,
) -> Pointed {
    let mut pointed = Pointed::default();
    let in_use = ui.is_enabled() && widgets::is_mouse_in_use(ui.ctx());
    for (index, deck) in decks.iter().enumerate() {
        let response = match deck.is_large {
            true => board.clone(),
            false => ui.interact(deck.panel, ui.id().with(("deck", index)), Sense::CLICK),
        };
        let Some(point) = response.hover_pos().filter(|_| in_use && !response.dragged()) else {
            continue;
        };
        let figure = figures::at(deck, moment.map, moment.now(), point).filter(|_| deck.is_large);
        let room = figure.map(|(_, room)| room).or(deck.room_at(moment.map, point));
        let ride = |room: &Pos| turn.is_some_and(|turn| turn.check(Command::Move(*room)).is_ok());
        pointed.room = room.filter(|room| deck.is_large || ride(room));
        let attackable = |&(seat, room): &(Seat, Pos)| {
            turn.is_some_and(|turn| turn.check(Command::Attack(room, seat)).is_ok())
        };
        pointed.target =
            figure.filter(attackable).filter(|_| input.mode == Mode::Free).map(|(seat, _)| seat);

        if response.secondary_clicked() {
            pointed.intent = Some(Intent::ClearRoute);
        } else if response.clicked() {
            pointed.intent = pointed.room.map(|room| {
                pointed.target.map_or(Intent::Room(room), |seat| Intent::Rival(seat, room))
            });
            pointed.enlarge = (!deck.is_large && pointed.room.is_none()).then_some(deck.floor);
        }
        if turn.is_some() && pointed.room.is_some() || !deck.is_large {
            ui.ctx().set_cursor_icon(CursorIcon::PointingHand);
        }
        match (figure, pointed.room) {
            (Some((seat, _)), _) if Some(seat) != moment.now().viewer.seat() => {
                response.on_hover_ui_at_pointer(|ui| {
                    explain_figure(ui, moment, seat, pointed.target.is_some())
                });
            }
            (_, Some(room)) => {
                // A player gets no tooltip for a room with nothing in it.
                let facts = facts_of(room, moment);
                if !facts.is_empty() || turn.is_none() && moment.now().viewer == Viewer::Spectator {
                    response.on_hover_ui_at_pointer(|ui| explain_room(ui, moment, room, &facts));
                }
            }
            _ if !deck.is_large => {
                drop(response.on_hover_text_at_pointer(t!("lostspace.board.enlarge")))
            }
            _ => {}
        }
    }
    pointed
}

fn explain_figure(ui: &mut Ui, moment: &Moment, seat: Seat, attackable: bool) {
    player_cards::explain(ui, moment, seat);
    if attackable {
        let hint = t!("lostspace.board.click_attack", damage = moment.rules.attack_damage);
        ui.label(RichText::new(hint).size(14.0).color(theme::DANGER));
    }
}

fn facts_of(room: Pos, moment: &Moment) -> Vec<(String, Color32)> {
    let (view, fixture) = (moment.now(), moment.map.fixture(room));
    if moment.map.fails_by(room, view.failed_through) {
        return vec![(t!("lostspace.refusal.failed").into(), theme::DANGER)];
    }
    let mut facts = Vec::new();
    if fixture != Fixture::Plain {
        facts.push((rule_topics::fixture_help(fixture, moment.rules), theme::MUTED));
    }
    if let Some(stock) = view.stock_at(room).filter(|_| fixture == Fixture::Supply) {
        facts.push((t!("lostspace.board.stock", stock = stock), theme::MUTED));
    }
    for found in view.boxes.iter().filter(|found| found.pos == room) {
        let contents =
            found.keys.map_or(t!("lostspace.board.box_unknown").into(), narration::key_list);
        facts.push((t!("lostspace.board.box", keys = contents), theme::ACCENT));
    }
    for trap in view.traps.iter().filter(|trap| trap.pos == room) {
        facts.push((
            t!(
                "lostspace.board.trap_of",
                item = narration::item_name(trap.kind.item()),
                who = tag(trap.owner)
            ),
            theme::MUTED,
        ));
    }
    if let Some(zone) = moment.map.zones.iter().find(|zone| zone.rooms.contains(&room)) {
        let (round, zone) = (zone.fails_after, narration::zone_name(zone));
        facts.push((t!("lostspace.board.fails", zone = zone, round = round), theme::WARNING));
    }
    facts
}

fn explain_room(ui: &mut Ui, moment: &Moment, room: Pos, facts: &[(String, Color32)]) {
    let title = match moment.map.fixture(room) {
        Fixture::Plain => t!("lostspace.titles.room"),
        Fixture::KeyMachine(_) => t!("lostspace.titles.machine"),
        Fixture::Supply => t!("lostspace.titles.supply"),
        Fixture::Elevator => t!("lostspace.titles.elevator"),
        Fixture::Capsule => t!("lostspace.titles.capsule"),
    };
    ui.horizontal(|ui| {
        ui.label(title);
        ui.label(widgets::muted(room.to_string()).size(12.0));
    });
    for (fact, ink) in facts {
        ui.label(moment.names.sentence(fact, 14.0, *ink));
    }
}
