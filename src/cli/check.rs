//! `bot check`: a short match, and what it shows to be wrong with one program.

use std::time::Duration;

use super::args::MatchArgs;
use super::console;
use crate::config::{Player, Program};
use crate::error::{Error, Result};
use crate::game_api::{Fault, FaultKind, Game, Level, Seat};
use crate::home::Home;
use crate::host::{Destination, HostContext, Keep, play_headless, signals};
use crate::replay::Exchange;
use crate::text;

const ROUNDS: u32 = 60;
const EXAMPLES: usize = 3;

pub fn run<G: Game>(args: &MatchArgs) -> Result<()> {
    let (mut request, host) = (args.request()?, HostContext::new(Home::locate()?));
    if !matches!(&request.entrants[..], [entrant] if entrant.program().is_some()) {
        return Err(Error::Usage(
            "name one program to check: a folder, a file or cmd:'...'".into(),
        ));
    }
    request.entrants.resize(G::INFO.default_seats, Player::Bot(Level::Easy).into());
    request.overrides.insert(0, ("rounds".into(), ROUNDS.to_string()));
    request.seed.get_or_insert(1);
    let config = request.prepare::<G>(&host.home)?;
    signals::stop_on_signal(host.cancel_token.clone());
    let (replay, _) =
        play_headless(&config, Destination::Nowhere, &host, Keep::Everything, &mut |delay| {
            super::run::explain_delay(&config, &delay)
        })?;

    let (name, turns) = (config.entrants[0].name(), &replay.exchanges);
    let refusals = || {
        turns
            .iter()
            .flat_map(|turn| turn.refused.iter().map(|why| format!("round {}: {why}", turn.round)))
    };
    let problem = replay.first_fault(Seat(0)).map(explain);
    let is_timed = !matches!(config.entrants[0].program(), Some(Program::Listen(_)));
    let mut warnings = Vec::from_iter(slowness(turns, config.time_limit().filter(|_| is_timed)));
    if refusals().next().is_some() {
        let examples = refusals().take(EXAMPLES).collect::<Vec<_>>().join("\n");
        warnings.push(format!(
            "illegal or malformed commands: {} of them were refused, such as\n{examples}",
            refusals().count()
        ));
    }
    if problem.is_none() && replay.decisions_of(Seat(0)).all(|decision| *decision == G::pass()) {
        warnings.push(format!(
            "it never gave a command that the game took: in all {} turns it did nothing",
            turns.len()
        ));
    }
    if let Some(problem) = &problem {
        print_finding("problem", problem)?;
    }
    for warning in &warnings {
        print_finding("warning", warning)?;
    }
    if problem.is_some() {
        return Err(Error::Failed(format!(
            "{name} did not pass; docs/{}-ai.md describes the protocol",
            G::INFO.id
        )));
    }
    console::print(format_args!(
        "ok: {name} played {} turns in {} rounds; the slowest took {:.1?}",
        turns.len(),
        replay.rounds(),
        slowest(turns)
    ))
}

fn print_finding(kind: &str, finding: &str) -> Result<()> {
    console::print(format_args!("{kind}: {}", text::printable(finding).replace('\n', "\n    ")))
}

fn explain(fault: &Fault) -> String {
    let (what, remedy) = match fault.kind {
        FaultKind::Start => {
            ("it could not be started", "Correct the path, the build or the missing tool.")
        }
        FaultKind::Run => (
            "it crashed, ended or stopped reading",
            "It must read each message, and must not fail or exit before its time.",
        ),
        FaultKind::TimeOut => (
            "it was too slow, or its answer never arrived",
            "Flush stdout after each answer. \
             To rule out slowness, check again with a larger --time-limit.",
        ),
        FaultKind::OutputLimit => (
            "its framing is wrong, or it wrote too much",
            "Only the protocol's messages may go to stdout; print everything else to stderr.",
        ),
        FaultKind::Format => {
            ("its answer is malformed", "Compare it with a starter's, from `pentarena bot new`.")
        }
        FaultKind::MemoryLimit => (
            "it used too much memory",
            "Look for something that grows with every turn, or raise --memory-limit.",
        ),
    };
    format!("{what} ({})\n{}\n{remedy}", fault.kind.name(), fault.message)
}

/// Returns the longest turn. It skips the first, which includes starting up, and silent turns,
/// which are spent waiting.
fn slowest(turns: &[Exchange]) -> Duration {
    let timed = turns.iter().skip(1).filter(|turn| !turn.excused);
    Duration::from_micros(timed.map(|turn| turn.micros).max().unwrap_or(0))
}

fn slowness(turns: &[Exchange], limit: Option<Duration>) -> Option<String> {
    let (slowest, limit) = (slowest(turns), limit?);
    (slowest > limit / 2).then(|| {
        format!(
            "it is slow: a turn took {slowest:.0?} of the {limit:?} allowed, \
             which a busier machine would exceed"
        )
    })
}
