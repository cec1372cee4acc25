//! The external programs that this machine builds and runs for a match.

use std::collections::BTreeMap;

use super::external::{self, ExternalPlayer, Frozen};
use super::limits::check_limits;
use super::{HostContext, MatchEvent, MatchObserver, Programs};
use crate::config::MatchConfig;
use crate::error::Result;
use crate::game_api::{Game, Input, Inputs, Seat};

pub struct LocalPrograms<'a, G: Game> {
    config: &'a MatchConfig<G>,
    host: &'a HostContext,
    /// This is empty until the programs are started.
    players: BTreeMap<Seat, ExternalPlayer<G>>,
}

/// Copies and builds a seat's program, if it has one. Every later match in `host` plays that
/// copy, whatever happens to the author's files.
pub fn freeze_program<G: Game>(
    config: &MatchConfig<G>,
    seat: Seat,
    host: &HostContext,
    on_build: &mut dyn FnMut(),
) -> Result<Option<Frozen>> {
    let freeze = |program| external::freeze(program, config, host, on_build);
    config.entrants[seat.index()].program().map(freeze).transpose()
}

impl<'a, G: Game> LocalPrograms<'a, G> {
    pub fn new(config: &'a MatchConfig<G>, host: &'a HostContext) -> Self {
        Self { config, host, players: BTreeMap::new() }
    }

    fn build(&mut self, observer: &mut dyn MatchObserver<G>) -> Result<()> {
        let Self { config, host, .. } = *self;
        // A continued match may have been started on another system.
        check_limits(config.limits)?;
        host.keep_programs_private(&config.entrants);
        for (seat, entrant) in Seat::first(config.setup.seats).zip(&config.entrants) {
            if let Some(program) = entrant.program() {
                let mut reported = Ok(());
                let mut on_build = || reported = observer.report(MatchEvent::Building(seat));
                let player = ExternalPlayer::new(program, config, seat, host, &mut on_build);
                reported.and(host.cancel_token.check())?;
                self.players.insert(seat, player?);
            }
        }
        Ok(())
    }

    fn announce_ports(&self, observer: &mut dyn MatchObserver<G>) -> Result<()> {
        let mut ports = self.players.values().filter_map(ExternalPlayer::awaited_port);
        ports.try_for_each(|(seat, port)| observer.report(MatchEvent::Listening { seat, port }))
    }

    fn report_events(&mut self, observer: &mut dyn MatchObserver<G>) -> Result<()> {
        let mut events = self.players.values_mut().flat_map(ExternalPlayer::take_events);
        events.try_for_each(|event| observer.report(event))
    }

    fn players_of(
        &mut self,
        seats: &[Seat],
    ) -> impl Iterator<Item = (&Seat, &mut ExternalPlayer<G>)> {
        self.players.iter_mut().filter(|(seat, _)| seats.contains(seat))
    }
}

impl<G: Game> Programs<G> for LocalPrograms<'_, G> {
    fn has_seat(&self, seat: Seat) -> bool {
        self.config.entrants[seat.index()].program().is_some()
    }

    /// All start together, after the last build, so that none is timed against a compiler.
    fn start(&mut self, _: &G, observer: &mut dyn MatchObserver<G>) -> Result<()> {
        self.build(observer)?;
        self.announce_ports(observer)?;
        let mut players = Vec::from_iter(self.players.values_mut());
        // Nobody's time for starting up should pass while we wait for a connection.
        players.sort_by_key(|player| player.awaited_port().is_none());
        players.into_iter().try_for_each(ExternalPlayer::start)
    }

    fn notify(&mut self, _: &G, notices: &[(Seat, G::Notice)]) -> Result<()> {
        for (seat, notice) in notices {
            if let Some(player) = self.players.get_mut(seat) {
                player.notify(notice);
            }
        }
        for player in self.players.values_mut() {
            player.flush();
        }
        Ok(())
    }

    fn ask(&mut self, game: &G, seats: &[Seat]) -> Result<()> {
        for (_, player) in self.players_of(seats) {
            player.ask(game);
        }
        Ok(())
    }

    fn answers(
        &mut self,
        game: &G,
        seats: &[Seat],
        observer: &mut dyn MatchObserver<G>,
    ) -> Result<Inputs<G>> {
        let (host, mut inputs) = (self.host, Vec::new());
        for (&seat, player) in self.players_of(seats) {
            observer.report(MatchEvent::WaitingForProgram { seat, round: game.round() })?;
            inputs.push((seat, player.answer(game)?));
            // A program that was killed because the match was cancelled has not failed.
            host.cancel_token.check()?;
        }
        self.report_events(observer)?;
        Ok(inputs)
    }

    fn replay_decision(
        &mut self,
        game: &G,
        seat: Seat,
        recorded: &Input<G::Decision>,
    ) -> Result<()> {
        self.players.get_mut(&seat).map_or(Ok(()), |player| player.replay_decision(game, recorded))
    }

    fn restart_diverged(&mut self, observer: &mut dyn MatchObserver<G>) -> Result<()> {
        self.announce_ports(observer)?;
        self.players.values_mut().try_for_each(ExternalPlayer::restart_if_diverged)?;
        self.report_events(observer)
    }

    fn finish(&mut self, observer: &mut dyn MatchObserver<G>) -> Result<()> {
        for player in self.players.values_mut() {
            player.finish();
        }
        self.report_events(observer)
    }
}
