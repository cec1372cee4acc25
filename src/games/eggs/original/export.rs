//! Writes frames as the contest's binary replay.

use super::{SIGNATURE, VERSION};
use crate::game_api::Exported;
use crate::games::eggs::frame::Tick;
use crate::games::eggs::rules::TICKS_PER_SECOND;
use crate::games::eggs::{EGGS, Eggs};

pub fn write(record: &Exported<Eggs>) -> Vec<u8> {
    let played = record.frames.iter().filter(|frame| frame.round > 0);
    let ticks: Vec<&Tick> = played.flat_map(|frame| &frame.ticks).take(u16::MAX.into()).collect();
    let mut file = SIGNATURE.to_vec();
    file.extend(
        [VERSION, ticks.len() as u16, TICKS_PER_SECOND as u16]
            .into_iter()
            .flat_map(u16::to_le_bytes),
    );
    file.extend(record.standings.iter().flat_map(|standing| (standing.score as u32).to_le_bytes()));
    file.extend(record.started.to_le_bytes());
    file.extend(record.frames.first().map_or([0; EGGS], |frame| frame.values));
    for tick in ticks {
        for points in [&tick.eggs[..], &tick.birds] {
            for axis in [0, 1] {
                file.extend(points.iter().flat_map(|point| point[axis].to_le_bytes()));
            }
        }
        file.extend(tick.hands.map(i8::cast_unsigned));
        file.extend(tick.stamina);
    }
    file
}
