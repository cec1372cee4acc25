//! The judge's exact bytes, trailing spaces included.

use std::fmt::Write;

use crate::games::fc18::cell::Cell;
use crate::games::fc18::decision::Target;
use crate::games::fc18::frame::{Event, Frame, ListingForm, TowerSnapshot, UnitSnapshot, mover_of};
use crate::games::fc18::players;
use crate::games::fc18::rules::{production, tower_strength};

fn blocks(frames: &[Frame], mut write: impl FnMut(&mut String, &Frame)) -> String {
    let mut text = String::new();
    for (index, frame) in frames.iter().enumerate() {
        let _ = writeln!(text, "{}round {}", if index > 0 { "\n" } else { "" }, frame.turn);
        write(&mut text, frame);
    }
    text
}

fn line(text: &mut String, numbers: &[i64], end: &str) {
    for (index, number) in numbers.iter().enumerate() {
        let _ = write!(text, "{}{number}", if index > 0 { " " } else { "" });
    }
    text.push_str(end);
}

fn xy(cell: Cell) -> [i64; 2] {
    [cell.x().into(), cell.y().into()]
}

pub fn commands_text(frames: &[Frame]) -> String {
    blocks(frames, |text, frame| {
        text.push_str("#command\n");
        for tower in frame.towers.iter().filter(|_| frame.turn == 0) {
            let [x, y] = xy(tower.cell);
            line(text, &[i64::from(tower.owner.0) + 1, 7, -1, x, y, -1, -1, -1, -1], "\n");
        }
        for &event in &frame.events {
            line(
                text,
                &[&[i64::from(mover_of(frame.turn).0) + 1][..], &command_numbers(event)].concat(),
                "\n",
            );
        }
    })
}

/// Type, actor, x, y, result, terrain, parameter and other.
fn command_numbers(event: Event) -> [i64; 8] {
    match event {
        Event::Moved { unit, to, direction } => [
            0,
            unit as i64,
            xy(to)[0],
            xy(to)[1],
            0,
            -1,
            direction.map_or(-1, |way| way as i64),
            -1,
        ],
        Event::Struck { by, target, at, target_gone, attacker_dead } => {
            let (kind, actor, other) = match (by, target) {
                (Target::Unit(actor), Target::Unit(other)) => (3, actor, other),
                (Target::Unit(actor), Target::Tower(other)) => (4, actor, other),
                (Target::Tower(actor), Target::Unit(other) | Target::Tower(other)) => {
                    (11, actor, other)
                }
            };
            [
                kind,
                actor as i64,
                xy(at)[0],
                xy(at)[1],
                i64::from(target_gone) + 2 * i64::from(attacker_dead),
                -1,
                -1,
                other as i64,
            ]
        }
        Event::Built { unit, tower } => [7, unit as i64, -1, -1, 0, -1, -1, tower as i64],
        Event::Repaired { unit } => [8, unit as i64, -1, -1, 0, -1, -1, -1],
        Event::Terraformed { unit, code } => [9, unit as i64, -1, -1, 0, code.into(), -1, -1],
        Event::Produced { tower, task } => {
            [10, tower as i64, -1, -1, 0, -1, task.code() as i64, -1]
        }
    }
}

pub fn states_text(frames: &[Frame]) -> String {
    let mut written = Vec::new();
    blocks(frames, |text, frame| {
        text.push_str("#corps\n");
        for unit in &frame.units {
            write_unit(text, unit);
        }
        text.push_str("#tower\n");
        for tower in &frame.towers {
            write_tower(text, tower);
        }

        text.push_str("#map\n");
        let mut cells: Vec<[i64; 2]> = Cell::all()
            .map(|cell| [frame.terrain[cell].code().into(), frame.claims[cell].code().into()])
            .collect();
        for tower in &frame.towers {
            cells[tower.cell.index()][0] = 0;
        }
        for cell in
            Cell::all().filter(|cell| written.get(cell.index()) != Some(&cells[cell.index()]))
        {
            line(text, &[xy(cell), cells[cell.index()]].concat(), "\n");
        }
        written = cells;

        text.push_str("#players\n");
        for (seat, player) in players().zip(frame.players) {
            let id = u32::from(seat.0) + 1;
            let units = frame.units.iter().filter(|unit| unit.owner == seat).count();
            let towers = frame.towers.iter().filter(|tower| tower.owner == seat).count();
            // The first block is the same whatever the edition.
            let (score, rank) =
                if frame.turn == 0 { (10, id) } else { (player.score, player.rank) };
            let _ = writeln!(text, "{id} player{id} {units} {towers} {score} {rank}");
        }
    })
}

fn write_unit(text: &mut String, unit: &UnitSnapshot) {
    let [x, y] = xy(unit.cell);
    let (labour, hp) = if unit.kind.is_fighter() { (-1, unit.hp) } else { (unit.hp, -1) };
    let rest = [
        i32::from(unit.owner.0) + 1,
        unit.kind as i32,
        labour,
        unit.moves,
        unit.strength,
        hp,
        (unit.form == ListingForm::New).into(),
    ];
    let rest = if unit.form == ListingForm::Short { &[][..] } else { &rest.map(i64::from) };
    line(text, &[&[unit.id as i64, x, y], rest].concat(), " \n");
}

fn write_tower(text: &mut String, tower: &TowerSnapshot) {
    let [x, y] = xy(tower.cell);
    if tower.form == ListingForm::Short {
        return line(text, &[tower.id as i64, x, y], " \n");
    }
    let (task, left) = tower.task.map_or((-1, -1), |(task, left)| (task.code() as i32, left));
    let (owner, level) = (i32::from(tower.owner.0) + 1, tower.level);
    let rest = [
        owner,
        production(level),
        task,
        left,
        tower.hp,
        tower_strength(level),
        level,
        (tower.form == ListingForm::New).into(),
    ];
    line(text, &[&[tower.id as i64, x, y][..], &rest.map(i64::from)].concat(), "\n");
}
