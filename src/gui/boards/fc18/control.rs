//! From what a person clicks and presses to their campaign. It draws nothing.

use super::narrate;
use super::troops::{self, Motion};
use crate::game::Dice;
use crate::games::fc18::campaign::{Campaign, Order};
use crate::games::fc18::cell::Cell;
use crate::games::fc18::command::{Command, Refusal, Target};
use crate::games::fc18::frame::Frame;
use crate::games::fc18::realm::Realm;
use crate::games::fc18::{Fc18, players};
use crate::gui::boards::Scene;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Intent {
    /// Selects what is one's own, and otherwise acts like `Send`.
    Click(Cell),
    /// Moves there, or attacks what is there.
    Send(Cell),
    Give(Command),
    /// Gives the selected piece this order, or takes it back.
    Toggle(Order),
    NextIdle,
    Undo,
    ToggleAutoPass,
    EndTurn,
}

/// The latest change to the plan, for showing it happen.
struct Change {
    before: Frame,
    after: Frame,
    began: f64,
}

pub struct Control {
    /// By seat.
    campaigns: Vec<Campaign>,
    /// Whose turn is being planned.
    seat: Option<usize>,
    pub selected: Option<Target>,
    /// The pieces that wait for the person, as of the latest change.
    pub idle: Vec<Target>,
    pub complaint: Option<&'static str>,
    /// None until the settings have been read.
    pub auto_pass: Option<bool>,
    /// Nothing has been touched in this turn, nor asked for before it.
    untouched: bool,
    holding: bool,
    change: Option<Change>,
    /// The last turn handed in as its player saw it, with the number of deeds seen.
    submitted: Option<(Frame, usize)>,
}

impl Control {
    pub fn new(seed: u64) -> Self {
        Self {
            campaigns: players().map(|seat| Campaign::new(Dice::for_seat(seed, seat))).collect(),
            seat: None,
            selected: None,
            idle: Vec::new(),
            complaint: None,
            auto_pass: None,
            untouched: true,
            holding: false,
            change: None,
            submitted: None,
        }
    }

    pub fn campaign(&self) -> Option<&Campaign> {
        self.campaigns.get(self.seat?)
    }

    pub fn realm(&self) -> Option<&Realm> {
        Some(&self.campaign()?.plan()?.realm)
    }

    pub fn submitted(&self, turn: u32) -> Option<(&Frame, usize)> {
        self.submitted
            .as_ref()
            .filter(|(frame, _)| frame.turn == turn)
            .map(|(frame, seen)| (frame, *seen))
    }

    pub fn hold_next_turn(&mut self) {
        self.holding |= self.seat.is_none();
    }

    pub fn follow(&mut self, scene: &Scene<Fc18>) {
        self.auto_pass.get_or_insert(scene.settings.auto_end_turn);
        if scene.areas.actions.is_none() {
            self.submitted = None;
        }
        self.seat = scene.questions.first().map(|(seat, _)| seat.index());
        if let Some((seat, realm)) = scene.questions.first()
            && self.campaigns[seat.index()].begin(realm)
        {
            (self.untouched, self.selected, self.change) =
                (!std::mem::take(&mut self.holding), None, None);
            self.refresh(realm.frame(0), 0, scene.time, true);
        }
    }

    pub fn motion(&self, scene: &Scene<Fc18>) -> Option<Motion<'_>> {
        let Change { before, after, began } = self.change.as_ref()?;
        let progress = ((scene.time - began) as f32 * scene.settings.pace.speed()
            / troops::seconds(&after.deeds))
        .min(1.0);
        // Until the match answers with the turn's frame, the plan stands in for it.
        (scene.after.turn < after.turn).then_some(Motion {
            before,
            after,
            deeds: &after.deeds,
            progress,
        })
    }

    fn refresh(&mut self, before: Frame, deeds_seen: usize, now: f64, move_on: bool) -> Option<()> {
        let (idle, after) = (self.campaign()?.idle(), self.realm()?.frame(deeds_seen));
        let mover = self.realm()?.mover();
        let is_own = |&piece: &Target| {
            self.realm()
                .and_then(|realm| realm.locate(piece))
                .is_some_and(|(owner, _)| owner == mover)
        };
        let kept = self.selected.filter(is_own).filter(|piece| !move_on || idle.contains(piece));
        self.selected = kept.or(idle.first().copied());
        (self.idle, self.change) = (idle, Some(Change { before, after, began: now }));
        None
    }

    /// Returns the turn's commands once it ends.
    pub fn decide(&mut self, intent: Option<Intent>, now: f64) -> Option<Vec<Command>> {
        if intent == Some(Intent::ToggleAutoPass) {
            self.auto_pass = self.auto_pass.map(|on| !on);
        }
        let Some(seat) = self.seat else {
            self.holding |= matches!(intent, Some(Intent::Click(_)));
            return None;
        };
        let passes = self.untouched && self.idle.is_empty() && self.auto_pass == Some(true);
        let intent = intent.or(passes.then_some(Intent::EndTurn))?;
        let (before, seen) = (self.realm()?.frame(usize::MAX), self.realm()?.commands_given());
        (self.untouched, self.complaint) = (false, None);
        if intent == Intent::EndTurn {
            (self.submitted, self.seat, self.selected) = (Some((before, seen)), None, None);
            return Some(self.campaigns[seat].finish());
        }
        match self.act(seat, intent) {
            Ok(move_on) => drop(self.refresh(before, seen, now, move_on)),
            Err(refusal) => self.complaint = Some(narrate::refusal(refusal)),
        }
        None
    }

    /// Returns whether to go on to the next idle piece if this one is done.
    fn act(&mut self, seat: usize, intent: Intent) -> Result<bool, Refusal> {
        let own = if let Intent::Click(cell) = intent { self.own_pieces(cell) } else { Vec::new() };
        let campaign = &mut self.campaigns[seat];
        match (intent, self.selected) {
            (Intent::Click(_), selected) if !own.is_empty() => {
                let next = own
                    .iter()
                    .position(|&piece| Some(piece) == selected)
                    .map_or(0, |index| index + 1);
                self.selected = Some(own[next % own.len()]);
                return Ok(false);
            }
            (Intent::Click(cell) | Intent::Send(cell), Some(piece)) => send(campaign, piece, cell)?,
            (Intent::Give(command), _) => campaign.give(command)?,
            (Intent::Toggle(order), Some(piece)) => {
                let is_new = campaign.order(piece) != Some(order);
                // Choosing the same work again confirms it.
                campaign.set_order(
                    piece,
                    (is_new || matches!(order, Order::Produce(_))).then_some(order),
                );
                if is_new || matches!(order, Order::Produce(_)) {
                    campaign.skip(piece);
                }
            }
            (Intent::NextIdle, selected) => {
                selected.into_iter().for_each(|piece| campaign.skip(piece));
            }
            (Intent::Undo, _) => {
                campaign.undo();
                return Ok(false);
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// The tower first.
    fn own_pieces(&self, cell: Cell) -> Vec<Target> {
        let Some(realm) = self.realm() else {
            return Vec::new();
        };
        let tower = realm
            .tower_at(cell)
            .filter(|tower| tower.owner == realm.mover())
            .map(|tower| Target::Tower(tower.id));
        tower
            .into_iter()
            .chain(
                realm
                    .units_at(cell)
                    .filter(|unit| unit.owner == realm.mover())
                    .map(|unit| Target::Unit(unit.id)),
            )
            .collect()
    }
}

/// The rival's unit that a tower's shot at `cell` would name.
pub fn quarry(realm: &Realm, cell: Cell) -> Option<usize> {
    realm.units_at(cell).find(|unit| unit.owner != realm.mover()).map(|unit| unit.id)
}

fn send(campaign: &mut Campaign, piece: Target, cell: Cell) -> Result<(), Refusal> {
    let realm = &campaign.plan().ok_or(Refusal::NotYours)?.realm;
    let is_hostile = quarry(realm, cell).is_some()
        || realm.tower_at(cell).is_some_and(|tower| tower.owner != realm.mover());
    match piece {
        Target::Tower(id) => {
            campaign.give(Command::Shoot(id, quarry(realm, cell).ok_or(Refusal::NoTarget)?))
        }
        Target::Unit(id) => match Campaign::strike_at(realm, id, cell) {
            Some(strike) => campaign.attack(id, &strike),
            None if is_hostile => campaign.close_in(id, cell),
            None => campaign.send(id, cell),
        },
    }
}
