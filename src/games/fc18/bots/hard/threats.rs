//! Which of the rivals' fighters and towers could strike each cell before the next own turn.

use super::doctrine::Doctrine;
use std::sync::LazyLock;

use crate::games::fc18::cell::{CELLS, Cell};
use crate::games::fc18::command::Target;
use crate::games::fc18::layer::Layer;
use crate::games::fc18::paths::Paths;
use crate::games::fc18::pieces::Unit;
use crate::games::fc18::realm::Realm;
use crate::games::fc18::rules::{self, TOWER_RANGE};

pub struct Threats {
    /// With their strength, which is None once they are gone.
    sources: Vec<(Target, Option<i32>)>,
    /// A bit for each source.
    reach: Layer<u64>,
}

/// [`rules::exchange`] from a table, since a turn weighs thousands of blows.
pub fn exchange(advantage: i32) -> (i32, i32) {
    const MOST: i32 = 100;
    static TABLE: LazyLock<Vec<(i32, i32)>> =
        LazyLock::new(|| (-MOST..=MOST).map(rules::exchange).collect());
    TABLE[(advantage.clamp(-MOST, MOST) + MOST) as usize]
}

impl Threats {
    pub fn new(realm: &Realm) -> Self {
        let me = realm.mover();
        let mut threats = Self { sources: Vec::new(), reach: Layer([0; CELLS]) };
        let acts = |owner| owner != me && realm.is_asked(owner);
        for tower in realm.standing().filter(|tower| acts(tower.owner)) {
            threats.add(Target::Tower(tower.id), tower.cell.around(TOWER_RANGE));
        }
        for unit in realm.living().filter(|unit| acts(unit.owner) && unit.kind.is_fighter()) {
            let rested = Unit { move_points: realm.rules.move_points(unit.kind), ..*unit };
            let paths = Paths::this_turn(realm, &rested);
            let stands = paths.reached.iter().filter(|&&cell| paths.leaves_a_blow(cell));
            threats
                .add(Target::Unit(unit.id), stands.flat_map(|cell| cell.around(unit.kind.range())));
        }
        threats.refresh(realm);
        threats
    }

    fn add(&mut self, source: Target, cells: impl Iterator<Item = Cell>) {
        let bit = 1_u64.checked_shl(self.sources.len() as u32).unwrap_or(0);
        cells.for_each(|cell| self.reach[cell] |= bit);
        self.sources.push((source, None));
    }

    /// Takes note of the blows that have been struck.
    pub fn refresh(&mut self, realm: &Realm) {
        for (source, strength) in &mut self.sources {
            let is_hostile = realm.locate(*source).is_some_and(|(owner, _)| owner != realm.mover());
            *strength = is_hostile.then(|| match *source {
                Target::Unit(id) => realm.unit_strength(&realm.units[id]),
                Target::Tower(id) => realm.tower_strength(&realm.towers[id]),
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
    pub fn danger(&self, realm: &Realm, unit: &Unit, spared: Option<Target>) -> f64 {
        if realm.garrisoned_in(unit).is_some() {
            return 0.0;
        }
        let mut wounded = *unit;
        for (_, strength) in self.at(unit.cell).filter(|&(source, _)| Some(source) != spared) {
            wounded.hp -= exchange(strength - realm.unit_strength(&wounded)).0;
            if wounded.hp <= 0 {
                return Doctrine::of(realm).harm(unit.hp, unit.hp);
            }
        }
        f64::from(unit.hp - wounded.hp)
    }
}
