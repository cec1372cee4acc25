//! Writes the state as the line of JSON that the judge sends to an AI.

use std::fmt::{Display, Write};

use crate::games::fc18::cell::{Cell, SIDE};
use crate::games::fc18::pieces::Kind;
use crate::games::fc18::players;
use crate::games::fc18::rules::{production, tower_strength};
use crate::games::fc18::state::State;

/// The judge writes an empty array as `null`.
fn list<T>(
    out: &mut String,
    items: impl IntoIterator<Item = T>,
    mut write: impl FnMut(&mut String, T),
) {
    let mut separator = '[';
    for item in items {
        out.push(std::mem::replace(&mut separator, ','));
        write(out, item);
    }
    out.push_str(if separator == '[' { "null" } else { "]" });
}

fn put(out: &mut String, value: impl Display) {
    let _ = write!(out, "{value}");
}

/// In the judge's form: no white space, and keys in the order of their bytes.
pub fn state_message(state: &State) -> String {
    let mut message = String::with_capacity(64 << 10);
    let out = &mut message;
    out.push_str(r#"{"corpsInfo":"#);
    list(out, state.units.all(), |out, unit| {
        let fighter = unit.kind.is_fighter();
        put(
            out,
            format_args!(
                concat!(
                    r#"{{"BuildPoint":{},"HealthPoint":{},"ID":{},"exist":{},"m_BattleType":{},"#,
                    r#""m_BuildType":{},"movePoint":{},"owner":{},"pos":[{},{}],"type":{}}}"#
                ),
                unit.labour,
                unit.hp,
                unit.id,
                unit.alive,
                if fighter { unit.kind as u8 } else { 0 },
                u8::from(unit.kind == Kind::Extender),
                unit.move_points,
                unit.owner.0 + 1,
                unit.cell.x(),
                unit.cell.y(),
                u8::from(!fighter),
            ),
        );
    });
    out.push_str(r#","gameMapInfo":"#);
    list(out, 0..SIDE, |out, y| {
        list(out, (0..SIDE).filter_map(|x| Cell::at(x, y)), |out, cell| {
            put(
                out,
                format_args!(
                    r#"{{"TowerIndex":{},"corps":"#,
                    state.tower_at(cell).map_or(-1, |tower| tower.id as i64)
                ),
            );
            list(out, state.units_at(cell).map(|unit| unit.id), put);
            out.push_str(r#","occupyPoint":"#);
            list(out, state.influence[cell], put);
            put(
                out,
                format_args!(
                    r#","owner":{},"type":{}}}"#,
                    state.claims[cell].code(),
                    state.terrain[cell].code()
                ),
            );
        });
    });
    put(
        out,
        format_args!(
            r#","myCommandList":null,"myID":{},"playerAlive":{},"playerInfo":"#,
            state.mover().0 + 1,
            state.survivors()
        ),
    );
    list(out, players().zip(state.players), |out, (seat, player)| {
        put(out, format_args!(r#"{{"alive":{},"corps":"#, player.elimination.is_none()));
        let units = state.units.active().iter().filter(|unit| unit.alive && unit.owner == seat);
        list(out, units.map(|unit| unit.id), put);
        put(
            out,
            format_args!(
                r#","id":{},"rank":{},"tower":"#,
                seat.0 + 1,
                if player.rank == 0 { -1 } else { player.rank as i32 }
            ),
        );
        list(out, state.towers_of(seat).map(|tower| tower.id), put);
        out.push('}');
    });
    put(
        out,
        format_args!(
            r#","totalCorps":{},"totalPlayers":4,"totalRounds":{},"totalTowers":{},"towerInfo":"#,
            state.reported_units,
            state.round(),
            state.standing_towers().count(),
        ),
    );
    list(out, state.towers.all(), |out, tower| {
        let (task, left) = tower.task.map_or((-1, -1), |(task, left)| (task.code() as i32, left));
        put(
            out,
            format_args!(
                concat!(
                    r#"{{"ID":{},"battlePoint":{},"exist":{},"healthPoint":{},"level":{},"#,
                    r#""ownerID":{},"pdtType":{task},"position":[{},{}],"#,
                    r#""productConsume":{left},"productPoint":{}}}"#
                ),
                tower.id,
                tower_strength(tower.rated_level()),
                tower.standing,
                tower.hp,
                tower.level,
                tower.owner.0 + 1,
                tower.cell.x(),
                tower.cell.y(),
                production(tower.rated_level()),
                task = task,
                left = left,
            ),
        );
    });
    message + "}"
}
