//! Which of the rivals' fighters and towers could strike each cell before the next own turn.

use std::sync::LazyLock;

use super::weights::Weights;
use crate::games::fc18::cell::{CELLS, Cell};
use crate::games::fc18::decision::Target;
use crate::games::fc18::layer::Layer;
use crate::games::fc18::paths::Paths;
use crate::games::fc18::pieces::Unit;
use crate::games::fc18::rules::{self, Exchange, TOWER_RANGE};
use crate::games::fc18::state::State;

pub struct Threats {
    /// With their strength, which is None once they are gone.
    sources: Vec<(Target, Option<i32>)>,
    /// A bit for each source.
    reach: Layer<u64>,
}

/// [`rules::exchange`] from a table, since a turn weighs thousands of blows.
pub fn exchange(advantage: i32) -> Exchange {
    const MOST: i32 = 100;
    static TABLE: LazyLock<Vec<Exchange>> =
        LazyLock::new(|| (-MOST..=MOST).map(rules::exchange).collect());
    TABLE[(advantage.clamp(-MOST, MOST) + MOST) as usize]
}

impl Threats {
    pub fn new(state: &State) -> Self {
        let me = state.mover();
        let mut threats = Self { sources: Vec::new(), reach: Layer([0; CELLS]) };
        let acts = |owner| owner != me && state.is_asked(owner);
        for tower in state.standing_towers().filter(|tower| acts(tower.owner)) {
            threats.add(Target::Tower(tower.id), tower.cell.around(TOWER_RANGE));
        }
        for unit in state.living_units().filter(|unit| acts(unit.owner) && unit.kind.is_fighter()) {
            let rested = Unit { move_points: state.rules.move_points(unit.kind), ..*unit };
            let paths = Paths::this_turn(state, &rested);
            let stands = paths.reached.iter().filter(|&&cell| paths.can_act_at(cell));
            threats
                .add(Target::Unit(unit.id), stands.flat_map(|cell| cell.around(unit.kind.range())));
        }
        threats.refresh(state);
        threats
    }

    fn add(&mut self, source: Target, cells: impl Iterator<Item = Cell>) {
        let bit = 1_u64.checked_shl(self.sources.len() as u32).unwrap_or(0);
        for cell in cells {
            self.reach[cell] |= bit;
        }
        self.sources.push((source, None));
    }

    /// Takes note of the blows that have been struck.
    pub fn refresh(&mut self, state: &State) {
        for (source, strength) in &mut self.sources {
            let is_hostile = state.locate(*source).is_some_and(|(owner, _)| owner != state.mover());
            *strength = is_hostile.then(|| match *source {
                Target::Unit(id) => state.unit_strength(&state.units[id]),
                Target::Tower(id) => state.tower_strength(&state.towers[id]),
            });
        }
    }

    pub fn at(&self, cell: Cell) -> impl Iterator<Item = (Target, i32)> {
        let mut bits = self.reach[cell];
        let indices = std::iter::from_fn(move || {
            let index = (bits != 0).then(|| bits.trailing_zeros() as usize)?;
            bits &= bits - 1;
            Some(index)
        });
        indices.filter_map(|index| Some((self.sources[index].0, self.sources[index].1?)))
    }

    /// The harm to `unit` if all who can, except `spared`, strike it where it stands.
    pub fn danger(&self, state: &State, unit: &Unit, spared: Option<Target>) -> f64 {
        if state.garrisoned_in(unit).is_some() {
            return 0.0;
        }
        let mut wounded = *unit;
        for (_, strength) in self.at(unit.cell).filter(|&(source, _)| Some(source) != spared) {
            wounded.hp -= exchange(strength - state.unit_strength(&wounded)).to_defender;
            if wounded.hp <= 0 {
                return Weights::of(state).harm(unit.hp, unit.hp);
            }
        }
        f64::from(unit.hp - wounded.hp)
    }
}
