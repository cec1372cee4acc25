//! Drives the engine turn by turn through the real wire protocol. For the conformance tests only.

use std::error::Error;

use serde_json::{Value, json};

use super::cell::{CELLS, Cell, Terrain};
use super::frame::Frame;
use super::layer::Layer;
use super::map::Map;
use super::protocol::Fc18Protocol;
use super::{Fc18, PLAYERS, original};
use crate::game_api::{HostAction, Protocol, RuleSet, Seat, Setup, override_rule};

pub struct Probe {
    game: Fc18,
    protocol: Fc18Protocol,
    frames: Vec<Frame>,
}

impl Probe {
    /// `terrain` is by y, then x.
    pub fn new(
        edition: &str,
        terrain: &[i64],
        towers: [[i32; 2]; PLAYERS],
    ) -> Result<Self, Box<dyn Error>> {
        let terrain: Option<Vec<Terrain>> =
            terrain.iter().copied().map(Terrain::from_code).collect();
        let terrain: [Terrain; CELLS] =
            terrain.and_then(|cells| cells.try_into().ok()).ok_or("not a board")?;
        let [a, b, c, d] = towers.map(Cell::try_from);
        let mut setup =
            Setup::<Fc18>::standard(RuleSet::Original, Map::new(Layer(terrain), [a?, b?, c?, d?]));
        setup.rules = override_rule::<Fc18>(&setup.rules, "edition", edition)?;
        let mut frames = Vec::new();
        let protocol = Fc18Protocol::open(&setup, Seat(0), &[], &mut Vec::new());
        Ok(Self { game: Fc18::new(&setup, &mut frames), protocol, frames })
    }

    pub fn is_over(&self) -> bool {
        self.game.is_over()
    }

    /// None if the mover is not asked.
    pub fn state_message(&mut self) -> Option<Vec<u8>> {
        let (state, mut actions) = (self.game.state(), Vec::new());
        self.protocol.ask(state, &mut actions);
        state.is_asked(state.mover()).then(|| HostAction::bytes_sent(actions))
    }

    /// Plays an answer. The recorded ranks replace ours, since ties are drawn at random.
    pub fn play_turn(
        &mut self,
        answer: &[u8],
        ranks: [u32; PLAYERS],
    ) -> Result<Value, Box<dyn Error>> {
        let commands = self.protocol.parse_reply(answer, &mut Vec::new())?.unwrap_or_default();
        let (turn, player) = (self.game.state().turn, self.game.state().mover().0 + 1);
        let (frame, executed) = self.game.play_turn(&commands, Some(ranks));
        let merits =
            self.game.state().players.map(|player| [player.score, player.conquests, player.kills]);
        let report = json!({
            "turn": turn,
            "player": player,
            "executed": executed,
            "scores": frame.players.map(|player| player.score),
            "merits": merits,
        });
        self.frames.push(frame);
        Ok(report)
    }

    /// `everyround_info.txt` and `log_info.txt`.
    pub fn texts(&self) -> [String; 2] {
        [original::states_text(&self.frames), original::commands_text(&self.frames)]
    }
}
