//! The statistics and the turning points of a match. They come from what changed in a turn, which
//! works for the contest's own replays too.

use super::{Fc18Board, hud};
use crate::game_api::Seat;
use crate::games::fc18::decision::Target;
use crate::games::fc18::frame::{Event, TowerSnapshot, UnitSnapshot, mover_of};
use crate::games::fc18::view::View;
use crate::games::fc18::{Fc18, players};
use crate::gui::boards::{Highlight, Review, Statistic};
use crate::gui::locale::t;
use crate::gui::seat_names::tag;

/// Scores grow throughout a match, so strength goes by their ratio. A lead of a fifth is about 1.
const STRENGTH_PER_LOG: f32 = 5.5;
/// This keeps the small scores of the opening from having large ratios.
const BASE_WORTH: f32 = 40.0;
/// A tower is worth this many points beyond its score, for what it will make.
const TOWER_WORTH: f32 = 10.0;
/// The fallen rank by the round in which they fell.
const PER_ROUND_EARLIER: f32 = 5.0;
const LEAD_IN_ROUNDS: u32 = 2;

impl Review<Fc18> for Fc18Board {
    fn statistics(&self, before: &View, after: &View, seat: Seat) -> Vec<Statistic> {
        let if_mover = |count: usize| if mover_of(after.turn) == seat { count } else { 0 };
        let built = new_towers(before, after).filter(|tower| tower.owner == seat);
        let lost = fallen_towers(before, after).filter(|tower| tower.owner == seat);
        let is_new = |unit: &&UnitSnapshot| unit.owner == seat && before.unit(unit.id).is_none();
        let beaten = if_mover(beaten_units(before, after).count())
            + deadly_defenders(before, after).filter(|&defender| defender == seat).count();
        let [_, _, cells] = hud::counts(after, seat);
        vec![
            Statistic::sum("review.fc18.towers_built", built.count()),
            Statistic::sum(
                "review.fc18.towers_won",
                if_mover(fallen_towers(before, after).count()),
            ),
            Statistic::sum("review.fc18.towers_lost", lost.count()),
            Statistic::sum("review.fc18.units_made", after.units.iter().filter(is_new).count()),
            Statistic::sum("review.fc18.units_beaten", beaten),
            Statistic::peak("review.fc18.most_land", cells),
        ]
    }

    fn strength(&self, view: &View, seat: Seat) -> f32 {
        let player = view.players[seat.index()];
        if let Some(round) = player.fell_in {
            return -PER_ROUND_EARLIER * self.rules.rounds.saturating_sub(round) as f32;
        }
        let [towers, ..] = hud::counts(view, seat);
        let worth = BASE_WORTH + player.score.max(0) as f32 + TOWER_WORTH * towers as f32;
        STRENGTH_PER_LOG * worth.ln()
    }

    fn highlights(&self, before: &View, after: &View) -> Vec<Highlight> {
        let mover = mover_of(after.turn);
        let who = tag(mover);
        let mut highlights = Vec::new();
        for tower in fallen_towers(before, after) {
            let key = match after.tower(tower.id) {
                _ if after.players[tower.owner.index()].fell_in.is_some() => "review.fc18.fell",
                Some(_) => "review.fc18.captured",
                None => "review.fc18.razed",
            };
            let text = t!(key, who = who, victim = tag(tower.owner), level = tower.level);
            highlights.push(Highlight::clash(mover, tower.owner, text));
        }
        for victim in players() {
            let units = beaten_units(before, after).filter(|unit| unit.owner == victim).count();
            if units > 0 {
                let text = t!("review.fc18.beat", who = who, victim = tag(victim), units = units);
                highlights.push(Highlight::clash(mover, victim, text));
            }
        }
        if let Some(tower) = new_towers(before, after).next() {
            let [towers, ..] = hud::counts(after, tower.owner);
            let text = t!("review.fc18.built", who = tag(tower.owner), towers = towers);
            highlights.push(Highlight::gain(tower.owner, text));
        }
        highlights
    }

    fn lead_in(&self) -> u32 {
        LEAD_IN_ROUNDS
    }
}

fn new_towers<'a>(before: &'a View, after: &'a View) -> impl Iterator<Item = &'a TowerSnapshot> {
    after.towers.iter().filter(|tower| before.tower(tower.id).is_none())
}

/// The towers that were captured or razed, as they were before.
fn fallen_towers<'a>(before: &'a View, after: &'a View) -> impl Iterator<Item = &'a TowerSnapshot> {
    before.towers.iter().filter(|was| after.tower(was.id).is_none_or(|is| is.owner != was.owner))
}

/// The rivals' units that the mover killed or seized.
fn beaten_units<'a>(before: &'a View, after: &'a View) -> impl Iterator<Item = &'a UnitSnapshot> {
    let rivals = before.units.iter().filter(|unit| unit.owner != mover_of(after.turn));
    rivals.filter(|was| after.unit(was.id).is_none_or(|is| is.owner != was.owner))
}

/// The owner of each piece that killed its attacker.
fn deadly_defenders<'a>(before: &'a View, after: &'a View) -> impl Iterator<Item = Seat> {
    after.events.iter().filter_map(|event| match *event {
        Event::Struck { target, attacker_dead: true, .. } => match target {
            Target::Unit(id) => Some(before.unit(id)?.owner),
            Target::Tower(id) => Some(before.tower(id)?.owner),
        },
        _ => None,
    })
}
