//! The match loop.

use serde::{Deserialize, Serialize};

use super::outside::{self, Exchange, Frozen, Outsider};
use super::{Player, Stop, Table, Venue};
use crate::error::{Error, Result};
use crate::game::{Asked, Bot, Dice, Game, Input, Level, Output, Seat, SeatFault, Setup, Standing};

/// A bot can be refused for what it could not know. After this many tries it passes.
const BOT_TRIES: usize = 3;

/// One step's inputs, and the frames that followed. A match's first step has no inputs.
#[derive(Serialize, Deserialize)]
#[serde(bound = "")]
pub struct Step<G: Game> {
    pub inputs: Vec<(Seat, Input<G::Decision>)>,
    pub frames: Vec<G::Frame>,
}

impl<G: Game> Clone for Step<G> {
    fn clone(&self) -> Self {
        Self { inputs: self.inputs.clone(), frames: self.frames.clone() }
    }
}

pub enum Report<G: Game> {
    Step(Step<G>),
    Fault(SeatFault),
    Exchange(Exchange),
    /// This seat's program is being compiled.
    Building(Seat),
    /// The match is about to wait until this seat's program connects to this port.
    Listening {
        seat: Seat,
        port: u16,
    },
    /// This seat's program did not repeat its recorded decisions, so it starts afresh from here.
    Restarted(Seat),
    /// The match is about to wait for this seat's program.
    Waiting {
        seat: Seat,
        round: u32,
    },
    /// A person's decision was refused, and will be asked for again.
    Refused(G::Refusal),
    /// The match goes on, but its replay cannot be written, for this reason.
    Unsaved(String),
}

/// Whoever records, shows or takes part in a match.
pub trait Audience<G: Game> {
    fn report(&mut self, report: Report<G>) -> Result<()>;

    /// One decision for each question, in order.
    fn ask_people(&mut self, questions: Vec<(Seat, G::Observation)>) -> Result<Vec<G::Decision>>;
}

enum Occupant<G: Game> {
    /// With the bot that plays their units, in a game where they only command.
    Person(Box<dyn Bot<G>>),
    Bot(Box<dyn Bot<G>>),
    Program(Box<Outsider<G>>),
}

struct Referee<'a, G: Game> {
    game: G,
    occupants: Vec<Occupant<G>>,
    audience: &'a mut dyn Audience<G>,
    stop: &'a Stop,
}

/// Plays a match to its end. `history` is empty, or the steps that were already played, which
/// [`rehearse`] has accepted.
pub fn play<G: Game>(
    table: &Table<G>,
    history: &[Step<G>],
    venue: &Venue,
    audience: &mut dyn Audience<G>,
) -> Result<Vec<Standing>> {
    let mut output = Output::default();
    let game = G::start(&table.setup, &mut output);
    let mut last_frame = output.frames.last().cloned();
    if history.is_empty() {
        let frames = std::mem::take(&mut output.frames);
        audience.report(Report::Step(Step { inputs: Vec::new(), frames }))?;
    }
    let mut referee = Referee {
        game,
        occupants: take_seats(table, venue, audience)?,
        audience,
        stop: &venue.stop,
    };
    // Programs have no part in the steps that were inherited.
    if table.inherited_steps <= 1 {
        referee.start_programs()?;
    }
    referee.deliver(output);
    for (number, step) in (2..).zip(history.iter().skip(1)) {
        referee.recall(&step.inputs, number > table.inherited_steps)?;
        last_frame = referee.advance(&step.inputs).pop().or(last_frame);
        if number == table.inherited_steps {
            referee.start_programs()?;
        }
    }
    referee.restart_the_lost()?;

    while let Some(inputs) = referee.collect()? {
        let frames = referee.advance(&inputs);
        last_frame = frames.last().cloned().or(last_frame);
        referee.audience.report(Report::Step(Step { inputs, frames }))?;
    }
    referee.dismiss_programs()?;
    let last_frame = last_frame.ok_or_else(|| Error::Failed("the game showed nothing".into()))?;
    Ok(G::standings(&table.setup, &last_frame))
}

/// Simulates recorded steps again, with no players. Returns whether they reach the match's end,
/// or else where they first depart from the rules.
pub fn rehearse<G: Game>(setup: &Setup<G>, steps: &[Step<G>]) -> Result<bool, String> {
    let mut output = Output::default();
    let mut game = G::start(setup, &mut output);
    for (number, step) in steps.iter().enumerate() {
        let round = game.round();
        let differs = |what: String| format!("step {number} (round {round}): {what}");
        let seats: Vec<Seat> = step.inputs.iter().map(|(seat, _)| *seat).collect();
        let deciding = if number == 0 { Vec::new() } else { game.deciding() };
        if seats != deciding || number > 0 && seats.is_empty() {
            return Err(differs("the seats that decided are not those in turn".into()));
        }
        for (seat, input) in &step.inputs {
            if let Input::Decision(decision) = input {
                let verdict = game.check(*seat, decision);
                verdict
                    .map_err(|refusal| differs(format!("{decision:?} is refused: {refusal}")))?;
            }
        }
        if number > 0 {
            game.step(&step.inputs, &mut output);
        }
        if std::mem::take(&mut output).frames != step.frames {
            return Err(differs("the recorded frames are not what the rules give".into()));
        }
    }
    Ok(game.deciding().is_empty())
}

/// Copies and builds a seat's program, if it has one. Every later match in `venue` plays that
/// copy, whatever happens to the author's files.
pub fn freeze_program<G: Game>(
    table: &Table<G>,
    seat: Seat,
    venue: &Venue,
    on_build: &mut dyn FnMut(),
) -> Result<Option<Frozen>> {
    let freeze = |program| outside::freeze(program, table, venue, on_build);
    table.entrants[seat.index()].program().map(freeze).transpose()
}

fn take_seats<G: Game>(
    table: &Table<G>,
    venue: &Venue,
    audience: &mut dyn Audience<G>,
) -> Result<Vec<Occupant<G>>> {
    // A continued match may have been started on another system.
    table.limits.check()?;
    venue.keep_programs_private(&table.entrants);
    let mut occupants = Vec::new();
    for (seat, entrant) in Seat::first(table.setup.seats).zip(&table.entrants) {
        let bot = |level| G::bot(level, &table.setup, seat, Dice::for_seat(table.setup.seed, seat));
        occupants.push(match &entrant.player {
            Player::Human | Player::Unknown => Occupant::Person(bot(Level::Normal)),
            Player::Bot(level) => Occupant::Bot(bot(*level)),
            Player::Program(program) => {
                let mut reported = Ok(());
                let mut on_build = || reported = audience.report(Report::Building(seat));
                let outsider = Outsider::new(program, table, seat, venue, &mut on_build);
                reported.and(venue.stop.check())?;
                Occupant::Program(Box::new(outsider?))
            }
        });
    }
    Ok(occupants)
}

fn programs<G: Game>(occupants: &mut [Occupant<G>]) -> impl Iterator<Item = &mut Outsider<G>> {
    occupants.iter_mut().filter_map(|occupant| match occupant {
        Occupant::Program(outsider) => Some(&mut **outsider),
        _ => None,
    })
}

pub(super) fn consult<G: Game>(bot: &mut dyn Bot<G>, game: &G, seat: Seat) -> G::Decision {
    let observation = game.observe(seat);
    let mut tries = (0..BOT_TRIES).map(|_| bot.decide(&observation));
    let accepted = tries.find(|decision| game.check(seat, decision).is_ok());
    accepted.unwrap_or_else(G::pass)
}

type Inputs<G> = Vec<(Seat, Input<<G as Game>::Decision>)>;

impl<G: Game> Referee<'_, G> {
    /// All start together, after the last build, so that none is timed against a compiler.
    fn start_programs(&mut self) -> Result<()> {
        self.announce_ports()?;
        let mut programs = Vec::from_iter(programs(&mut self.occupants));
        // Nobody's time for starting up should pass while we wait for a connection.
        programs.sort_by_key(|program| program.awaited_port().is_none());
        programs.into_iter().try_for_each(Outsider::start)
    }

    fn announce_ports(&mut self) -> Result<()> {
        let mut ports = programs(&mut self.occupants).filter_map(|program| program.awaited_port());
        ports.try_for_each(|(seat, port)| self.audience.report(Report::Listening { seat, port }))
    }

    fn dismiss_programs(&mut self) -> Result<()> {
        programs(&mut self.occupants).for_each(Outsider::dismiss);
        self.pass_on_reports()
    }

    fn restart_the_lost(&mut self) -> Result<()> {
        self.announce_ports()?;
        programs(&mut self.occupants).try_for_each(Outsider::rejoin)?;
        self.pass_on_reports()
    }

    fn pass_on_reports(&mut self) -> Result<()> {
        let mut reports = programs(&mut self.occupants).flat_map(Outsider::take_reports);
        reports.try_for_each(|report| self.audience.report(report))
    }

    fn advance(&mut self, inputs: &[(Seat, Input<G::Decision>)]) -> Vec<G::Frame> {
        let mut output = Output::default();
        self.game.step(inputs, &mut output);
        self.deliver(output)
    }

    fn deliver(&mut self, output: Output<G>) -> Vec<G::Frame> {
        for (seat, notice) in &output.notices {
            if let Occupant::Program(outsider) = &mut self.occupants[seat.index()] {
                outsider.tell(notice);
            }
        }
        programs(&mut self.occupants).for_each(Outsider::flush);
        output.frames
    }

    /// Asks bots and programs again for a step that was already played, to restore their memory.
    fn recall(&mut self, inputs: &[(Seat, Input<G::Decision>)], with_programs: bool) -> Result<()> {
        for (seat, input) in inputs {
            match (&mut self.occupants[seat.index()], self.game.asked()) {
                (_, Asked::Commanders) | (Occupant::Person(_), Asked::Everyone) => {}
                (Occupant::Bot(bot) | Occupant::Person(bot), _) => {
                    drop(consult(bot.as_mut(), &self.game, *seat))
                }
                (Occupant::Program(outsider), _) if with_programs => {
                    outsider.recall(&self.game, input)?
                }
                (Occupant::Program(_), _) => {}
            }
        }
        self.stop.check()
    }

    /// None once the match is over.
    fn collect(&mut self) -> Result<Option<Inputs<G>>> {
        let (deciding, asked) = (self.game.deciding(), self.game.asked());
        // Programs are asked first, so that they think in parallel and while the others do.
        for &seat in &deciding {
            if let Occupant::Program(outsider) = &mut self.occupants[seat.index()]
                && asked != Asked::Commanders
            {
                outsider.ask(&self.game);
            }
        }
        let mut inputs = Vec::with_capacity(deciding.len());
        let mut people = Vec::new();
        for &seat in &deciding {
            match &mut self.occupants[seat.index()] {
                Occupant::Person(_) if asked != Asked::Units => people.push(seat),
                _ if asked == Asked::Commanders => inputs.push((seat, Input::Decision(G::pass()))),
                Occupant::Bot(bot) | Occupant::Person(bot) => {
                    inputs.push((seat, Input::Decision(consult(bot.as_mut(), &self.game, seat))));
                }
                Occupant::Program(outsider) => {
                    let round = self.game.round();
                    self.audience.report(Report::Waiting { seat, round })?;
                    inputs.push((seat, outsider.answer(&self.game)?));
                }
            }
            // A program that was killed by the stop has not failed.
            self.stop.check()?;
        }
        self.pass_on_reports()?;
        self.hear_people(people, &mut inputs)?;
        inputs.sort_by_key(|(seat, _)| deciding.iter().position(|other| other == seat));
        Ok((!deciding.is_empty()).then_some(inputs))
    }

    fn hear_people(&mut self, mut people: Vec<Seat>, inputs: &mut Inputs<G>) -> Result<()> {
        while !people.is_empty() {
            let questions = people.iter().map(|&seat| (seat, self.game.observe(seat)));
            let decisions = self.audience.ask_people(questions.collect())?;
            for (seat, decision) in people.clone().into_iter().zip(decisions) {
                match self.game.check(seat, &decision) {
                    Ok(()) => {
                        inputs.push((seat, Input::Decision(decision)));
                        people.retain(|&other| other != seat);
                    }
                    Err(refusal) => self.audience.report(Report::Refused(refusal))?,
                }
            }
        }
        Ok(())
    }
}
