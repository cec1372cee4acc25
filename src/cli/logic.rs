//! `logic`: our engine as the game logic under a Saiblo judger, which owns the AIs and the clock.

use std::ffi::OsString;
use std::io::{self, Read, Write};
use std::path::PathBuf;

use clap::Args;
use serde::Deserialize;
use serde_json::{Value, json};

use super::args::MatchArgs;
use crate::error::{Context, Error, Result};
use crate::game::{Cue, Fault, FaultKind, Game, Input, Output, Protocol, Seat, SeatFault};
use crate::games::{GameId, eggs, lostspace};
use crate::home::Home;
use crate::host::{Entrant, Player};
use crate::replay::Replay;

const FRAME_LIMIT: u32 = 16 << 20;

#[derive(Args)]
pub struct LogicArgs {
    #[command(flatten)]
    common: MatchArgs,
}

/// The arguments that this process is to act on.
pub fn command_line() -> Vec<OsString> {
    std::env::args_os().collect()
}

pub fn run(args: &LogicArgs) -> Result<()> {
    let args = &args.common;
    match args.game {
        GameId::LostSpace => {
            serve::<lostspace::LostSpace>(args, &Terms { message_limit: 2048, rank_points: true })
        }
        GameId::Eggs => {
            serve::<eggs::Eggs>(args, &Terms { message_limit: 4096, rank_points: false })
        }
        _ => Err(Error::Usage("only lostspace and eggs were played under a Saiblo judger".into())),
    }
}

/// What differs between the games that the contest site hosted.
struct Terms {
    message_limit: usize,
    /// The result is 1 point for last place and so on up, rather than the score.
    rank_points: bool,
}

#[derive(Deserialize)]
struct Greeting {
    player_list: Vec<u8>,
    #[serde(default)]
    config: Value,
    replay: PathBuf,
}

struct Remote<G: Game> {
    protocol: G::Protocol,
    unsent: Vec<u8>,
    /// It has failed for good.
    lost: Option<FaultKind>,
}

struct Logic<G: Game> {
    game: G,
    remotes: Vec<Remote<G>>,
    /// The judger restarts its clock whenever this changes.
    token: u64,
    restart_clock: bool,
    replay: Replay<G>,
}

fn receive<T: for<'de> Deserialize<'de>>() -> Result<T> {
    let (attempt, mut prefix) = (|| "cannot read the judger's message".into(), [0; 4]);
    let ended =
        |_| Error::Failed("the judger closed the connection before the match was over".into());
    io::stdin().read_exact(&mut prefix).map_err(ended)?;
    let length = Some(u32::from_be_bytes(prefix)).filter(|&length| length <= FRAME_LIMIT);
    let mut body = vec![
        0;
        length
            .ok_or("it has no 4-byte length; this command is for a judger to start")
            .context(attempt)? as usize
    ];
    io::stdin().read_exact(&mut body).map_err(ended)?;
    serde_json::from_str(&String::from_utf8_lossy(&body)).context(attempt)
}

fn send(message: &Value) -> Result<()> {
    let body = message.to_string();
    let frame =
        [&(body.len() as i32).to_be_bytes()[..], &(-1_i32).to_be_bytes(), body.as_bytes()].concat();
    let mut out = io::stdout().lock();
    out.write_all(&frame).and_then(|()| out.flush()).context(|| "cannot write to the judger".into())
}

fn serve<G: Game>(args: &MatchArgs, terms: &Terms) -> Result<()> {
    let (mut request, home) = (args.request()?, Home::locate()?);
    if !request.entrants.is_empty() {
        return Err(Error::Usage("`logic` takes no seats; the judger starts the AIs".into()));
    }
    request.prepare::<G>(&home)?;
    let greeting: Greeting = receive()?;
    if greeting.player_list.len() != G::INFO.default_seats {
        return Err(Error::Failed(format!(
            "{} has {} seats, but the judger has {}",
            G::INFO.id,
            G::INFO.default_seats,
            greeting.player_list.len()
        )));
    }
    request.seed = request.seed.or(greeting.config["random_seed"].as_u64());
    request.entrants = vec![Entrant::from(Player::Unknown); G::INFO.default_seats];
    let table = request.prepare::<G>(&home)?;
    let seconds = match table.time_limit_ms {
        0 => json!(86_400),
        limit if limit % 1000 == 0 => json!(limit / 1000),
        limit => json!(f64::from(limit) / 1000.0),
    };
    send(&json!({"state": 0, "time": seconds, "length": terms.message_limit}))?;

    let mut output = Output::default();
    let game = G::start(&table.setup, &mut output);
    let mut logic = Logic {
        game,
        remotes: Vec::new(),
        token: 1,
        restart_clock: false,
        replay: Replay::new(table),
    };
    for (seat, &presence) in Seat::first(G::INFO.default_seats).zip(&greeting.player_list) {
        let mut cues = Vec::new();
        let protocol = G::Protocol::open(&logic.replay.table.setup, seat, &[], &mut cues);
        logic.remotes.push(Remote {
            protocol,
            unsent: Cue::bytes_sent(cues),
            lost: (presence == 0).then_some(FaultKind::Start),
        });
    }
    logic.play(output)?;
    logic.replay.export(&greeting.replay)?;
    let standings = logic.replay.standings();
    let points = |standing: &crate::game::Standing| {
        if terms.rank_points {
            (standings.len() as u32 + 1 - standing.rank).into()
        } else {
            standing.score
        }
    };
    let scores = Value::from_iter(
        standings.iter().enumerate().map(|(seat, standing)| (seat.to_string(), points(standing))),
    );
    send(&json!({"state": -1, "end_info": scores.to_string()}))
}

impl<G: Game> Logic<G> {
    fn play(&mut self, mut output: Output<G>) -> Result<()> {
        let mut is_first = true;
        loop {
            self.replay.frames.append(&mut output.frames);
            for (seat, notice) in std::mem::take(&mut output.notices) {
                self.cue(seat, |protocol, cues| protocol.tell(&notice, cues));
            }
            let deciding = self.game.deciding();
            if deciding.is_empty() {
                return self.flush(&[]);
            }
            for &seat in &deciding {
                let observation = self.game.observe(seat);
                self.cue(seat, |protocol, cues| protocol.ask(&observation, cues));
            }
            self.restart_clock &= !std::mem::take(&mut is_first);
            let inputs = self.collect(&deciding)?;
            self.game.step(&inputs, &mut output);
        }
    }

    fn cue<T>(
        &mut self,
        seat: Seat,
        speak: impl FnOnce(&mut G::Protocol, &mut Vec<Cue>) -> T,
    ) -> T {
        let (remote, mut cues) = (&mut self.remotes[seat.index()], Vec::new());
        let result = speak(&mut remote.protocol, &mut cues);
        self.restart_clock |= cues.iter().any(|cue| matches!(cue, Cue::StartClock { .. }));
        remote.unsent.extend(Cue::bytes_sent(cues));
        result
    }

    fn flush(&mut self, listen: &[Seat]) -> Result<()> {
        // Odd tokens, as in the messages of Golden Eggs.
        self.token += 2 * u64::from(std::mem::take(&mut self.restart_clock));
        let unsent = |(seat, remote): (usize, &mut Remote<G>)| {
            let bytes = Some(std::mem::take(&mut remote.unsent))
                .filter(|bytes| !bytes.is_empty() && remote.lost.is_none())?;
            Some((seat, String::from_utf8_lossy(&bytes).into_owned()))
        };
        let (players, contents): (Vec<usize>, Vec<String>) =
            self.remotes.iter_mut().enumerate().filter_map(unsent).unzip();
        send(
            &json!({"state": self.token, "listen": listen, "player": players, "content": contents}),
        )
    }

    fn collect(&mut self, deciding: &[Seat]) -> Result<Vec<(Seat, Input<G::Decision>)>> {
        let lost = |seat: &Seat| self.remotes[seat.index()].lost.map(Input::Fault);
        let mut inputs: Vec<Option<Input<G::Decision>>> = deciding.iter().map(lost).collect();
        let mut is_told = false;
        while inputs.iter().any(Option::is_none) {
            if !std::mem::replace(&mut is_told, true)
                || self.remotes.iter().any(|remote| !remote.unsent.is_empty())
            {
                self.flush(&Vec::from_iter(
                    deciding
                        .iter()
                        .zip(&inputs)
                        .filter(|(_, input)| input.is_none())
                        .map(|(&seat, _)| seat),
                ))?;
            }
            let message: Value = receive()?;
            let content = message["content"].as_str().unwrap_or_default();
            let failure: Option<Value> = (message["player"] == -1)
                .then(|| serde_json::from_str(content).unwrap_or_default());
            let sender = failure.as_ref().unwrap_or(&message)["player"].as_u64();
            let Some(seat) =
                Seat::first(self.remotes.len()).find(|seat| Some(seat.0.into()) == sender)
            else {
                continue;
            };
            let awaited = deciding
                .iter()
                .position(|&other| other == seat)
                .filter(|&index| inputs[index].is_none());
            let input = match failure {
                Some(failure) => self.suffer(seat, &failure, awaited.is_some()),
                None => awaited.and_then(|_| self.hear(seat, content)),
            };
            awaited.into_iter().zip(input).for_each(|(index, input)| inputs[index] = Some(input));
        }
        Ok(deciding.iter().copied().zip(inputs.into_iter().flatten()).collect())
    }

    fn hear(&mut self, seat: Seat, content: &str) -> Option<Input<G::Decision>> {
        match self.cue(seat, |protocol, cues| protocol.hear(content.as_bytes(), cues)) {
            Ok(decision) => match self.game.check(seat, decision.as_ref()?) {
                Ok(()) => decision.map(Input::Decision),
                Err(refusal) => self.cue(seat, |protocol, cues| {
                    protocol.refuse(&refusal, cues);
                    None
                }),
            },
            Err(_) if G::Protocol::HOSTING.retries_malformed => None,
            Err(why) => Some(self.fault(seat, Fault::new(FaultKind::Format, why))),
        }
    }

    /// Some judgers report a time-out for every listened seat, even one that has answered.
    fn suffer(
        &mut self,
        seat: Seat,
        failure: &Value,
        is_awaited: bool,
    ) -> Option<Input<G::Decision>> {
        let kind = match failure["error"].as_u64() {
            Some(1)
                if !is_awaited
                    || failure["state"].as_u64().is_some_and(|token| token != self.token) =>
            {
                return None;
            }
            Some(1) => FaultKind::TimeOut,
            Some(2) => FaultKind::OutputLimit,
            _ => FaultKind::Run,
        };
        let excused = self.cue(seat, |protocol, cues| protocol.excuse(kind, cues));
        Some(excused.map_or_else(
            || self.fault(seat, Fault::new(kind, "reported by the judger")),
            Input::Decision,
        ))
    }

    fn fault(&mut self, seat: Seat, fault: Fault) -> Input<G::Decision> {
        let kind = fault.kind;
        if G::Protocol::HOSTING.is_fatal(kind) {
            self.remotes[seat.index()].lost.get_or_insert(kind);
        }
        self.replay.faults.push(SeatFault { seat, fault });
        Input::Fault(kind)
    }
}
