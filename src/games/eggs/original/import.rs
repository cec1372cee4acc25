//! Reads the contest's binary replay into frames.

use super::{HEADER_SIZE, TICK_SIZE, VERSION};
use crate::game_api::{Imported, RuleSet, Standing};
use crate::games::eggs::frame::{Frame, Tick};
use crate::games::eggs::rules::{TICKS_PER_ROUND, TOUCH};
use crate::games::eggs::vector::Vector;
use crate::games::eggs::{BIRDS, EGGS, Eggs, standard_setup};

/// Why a contest's replay cannot be imported.
#[derive(Debug, PartialEq, thiserror::Error)]
pub enum ImportError {
    #[error("it ends inside its header")]
    ShortHeader,
    #[error("it is a Golden Eggs replay of version {version}, and only version {VERSION} is known")]
    UnknownVersion { version: u16 },
    #[error("it has no frames")]
    NoFrames,
    #[error("round {round} has an impossible position or egg")]
    ImpossibleRound { round: u32 },
}

pub fn read(bytes: &[u8]) -> Result<Imported<Eggs>, ImportError> {
    let (header, body) = bytes.split_at_checked(HEADER_SIZE).ok_or(ImportError::ShortHeader)?;
    let version = u16::from_le_bytes(bytes_at(header, 6));
    if version != VERSION {
        return Err(ImportError::UnknownVersion { version });
    }
    let promised = usize::from(u16::from_le_bytes(bytes_at(header, 8)));
    let mut ticks: Vec<Tick> = body.chunks_exact(TICK_SIZE).take(promised).map(read_tick).collect();
    let start = *ticks.first().ok_or(ImportError::NoFrames)?;
    mark_lost_eggs(&mut ticks);

    let mut setup = standard_setup(RuleSet::Original);
    let values = bytes_at(header, 32);
    let mut frames = vec![Frame::opening(values, start)];
    for (round, ticks) in (1..).zip(ticks.chunks(TICKS_PER_ROUND as usize)) {
        let frame = Frame::new(
            round,
            values,
            frames[frames.len() - 1].last(),
            ticks.to_vec(),
            &setup.rules,
        );
        if !frame.is_sound() {
            return Err(ImportError::ImpossibleRound { round });
        }
        frames.push(frame);
    }
    setup.rules.rounds = promised.div_ceil(TICKS_PER_ROUND as usize) as u32;
    let totals = [12, 16, 20].map(|offset| u32::from_le_bytes(bytes_at(header, offset)).into());
    Ok(Imported {
        names: Vec::new(),
        setup,
        frames,
        standings: (ticks.len() == promised).then(|| Standing::by_score(&totals)),
        faults: Vec::new(),
        started: i64::from_le_bytes(bytes_at(header, 24)),
    })
}

fn bytes_at<const SIZE: usize>(bytes: &[u8], offset: usize) -> [u8; SIZE] {
    std::array::from_fn(|index| bytes[offset + index])
}

fn read_tick(bytes: &[u8]) -> Tick {
    /// All the x come first, then all the y.
    fn points<const COUNT: usize>(bytes: &[u8]) -> [[f32; 2]; COUNT] {
        std::array::from_fn(|index| {
            [index, COUNT + index].map(|at| f32::from_le_bytes(bytes_at(bytes, 4 * at)))
        })
    }
    Tick {
        eggs: points::<EGGS>(bytes),
        birds: points::<BIRDS>(&bytes[120..]),
        hands: bytes_at(bytes, 216).map(u8::cast_signed),
        stamina: bytes_at(bytes, 228),
        slipped: 0,
        lost: 0,
    }
}

/// An egg that leaves a hand for no other is lost, unless it landed at arm's length.
fn mark_lost_eggs(ticks: &mut [Tick]) {
    for index in 1..ticks.len() {
        let (before, tick) = (ticks[index - 1], &mut ticks[index]);
        tick.lost = before.lost;
        for egg in 0..EGGS {
            if let Some(carrier) = before.holder(egg).filter(|_| tick.holder(egg).is_none())
                && Vector::from(tick.eggs[egg]).distance(tick.birds[carrier].into()) < TOUCH / 2.0
            {
                tick.lost |= 1 << egg;
            }
        }
    }
}
