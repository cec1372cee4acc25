//! The contest's binary replay: a header of 47 bytes, then 240 for each tick, all little-endian.

use super::frame::{Frame, Tick};
use super::rules::{TICKS_PER_ROUND, TICKS_PER_SECOND, TOUCH};
use super::vector::Vector;
use super::{EGGS, Eggs, RUNNERS, standard_setup};
use crate::game::{Exported, Imported, OriginalFormat, RuleSet, Standing};

const SIGNATURE: &[u8] = b"THAIEG";
const VERSION: u16 = 1;
const HEADER_SIZE: usize = 47;
const TICK_SIZE: usize = 240;

pub struct BinaryReplay;

impl OriginalFormat<Eggs> for BinaryReplay {
    const EXTENSION: &'static str = "bin";
    const PLAYER: &'static str = "the contest's web player opens it from its file chooser";
    const SIZE_LIMIT: u64 = 32 << 20;

    fn recognise(start: &[u8]) -> bool {
        start.starts_with(SIGNATURE)
    }

    fn import(bytes: &[u8]) -> Result<Imported<Eggs>, String> {
        let (header, body) =
            bytes.split_at_checked(HEADER_SIZE).ok_or("it ends inside its header")?;
        let version = u16::from_le_bytes(field(header, 6));
        if version != VERSION {
            return Err(format!(
                "it is a Golden Eggs replay of version {version}, and only version {VERSION} is known"
            ));
        }
        let promised = usize::from(u16::from_le_bytes(field(header, 8)));
        let mut ticks: Vec<Tick> =
            body.chunks_exact(TICK_SIZE).take(promised).map(read_tick).collect();
        let start = *ticks.first().ok_or("it has no frames")?;
        mark_lost_eggs(&mut ticks);

        let mut setup = standard_setup(RuleSet::Original);
        let values = field(header, 32);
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
                return Err(format!("round {round} has an impossible position or egg"));
            }
            frames.push(frame);
        }
        setup.rules.rounds = promised.div_ceil(TICKS_PER_ROUND as usize) as u32;
        let totals = [12, 16, 20].map(|offset| u32::from_le_bytes(field(header, offset)).into());
        Ok(Imported {
            names: Vec::new(),
            setup,
            frames,
            standings: (ticks.len() == promised).then(|| Standing::by_score(&totals)),
            faults: Vec::new(),
            started: i64::from_le_bytes(field(header, 24)),
        })
    }

    fn export(record: &Exported<Eggs>) -> Vec<u8> {
        let played = record.frames.iter().filter(|frame| frame.round > 0);
        let ticks: Vec<&Tick> =
            played.flat_map(|frame| &frame.ticks).take(u16::MAX.into()).collect();
        let mut file = SIGNATURE.to_vec();
        file.extend(
            [VERSION, ticks.len() as u16, TICKS_PER_SECOND as u16]
                .into_iter()
                .flat_map(u16::to_le_bytes),
        );
        file.extend(
            record.standings.iter().flat_map(|standing| (standing.score as u32).to_le_bytes()),
        );
        file.extend(record.started.to_le_bytes());
        file.extend(record.frames.first().map_or([0; EGGS], |frame| frame.values));
        for tick in ticks {
            for points in [&tick.eggs[..], &tick.runners] {
                for axis in [0, 1] {
                    file.extend(points.iter().flat_map(|point| point[axis].to_le_bytes()));
                }
            }
            file.extend(tick.hands.map(i8::cast_unsigned));
            file.extend(tick.stamina);
        }
        file
    }
}

fn field<const SIZE: usize>(bytes: &[u8], offset: usize) -> [u8; SIZE] {
    std::array::from_fn(|index| bytes[offset + index])
}

fn read_tick(bytes: &[u8]) -> Tick {
    /// All the x come first, then all the y.
    fn points<const COUNT: usize>(bytes: &[u8]) -> [[f32; 2]; COUNT] {
        std::array::from_fn(|index| {
            [index, COUNT + index].map(|at| f32::from_le_bytes(field(bytes, 4 * at)))
        })
    }
    Tick {
        eggs: points::<EGGS>(bytes),
        runners: points::<RUNNERS>(&bytes[120..]),
        hands: field(bytes, 216).map(u8::cast_signed),
        stamina: field(bytes, 228),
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
                && Vector::from(tick.eggs[egg]).distance(tick.runners[carrier].into()) < TOUCH / 2.0
            {
                tick.lost |= 1 << egg;
            }
        }
    }
}
