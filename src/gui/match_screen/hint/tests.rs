use super::*;
use crate::game_api::Input;
use crate::games::lostspace::LostSpace;
use crate::games::lostspace::decision::Command;
use crate::gui::boards::lostspace::LostSpaceBoard;
use crate::home::Home;
use crate::replay::Step;

const PEOPLE: [Seat; 2] = [Seat(0), Seat(2)];

/// A match in which everybody passes, and the hints' state as the window would keep it.
struct Passing {
    game: LostSpace,
    replay: Replay<LostSpace>,
    board: LostSpaceBoard,
    state: HintState<LostSpaceBoard>,
}

impl Passing {
    fn new() -> Self {
        let request = crate::challenges::stages(crate::games::GameId::LostSpace)[0].request();
        let mut replay = Replay::new(request.prepare(&Home::at("unused".as_ref())).unwrap());
        let (state, mut output) = (HintState::new(&replay, &PEOPLE), Output::default());
        let game = LostSpace::start(&replay.config.setup, &mut output);
        replay.add_step(Step { inputs: Vec::new(), frames: output.frames });
        let board = LostSpaceBoard::new(&replay.config.setup.public(), &PEOPLE);
        Self { game, replay, board, state }
    }

    fn ask(&mut self) {
        let seat = self.game.deciding()[0];
        if PEOPLE.contains(&seat) {
            self.state.note_questions(&[(seat, self.game.observe(seat))]);
        }
    }

    fn pass(&mut self) {
        let inputs = vec![(self.game.deciding()[0], Input::Decision(Command::Finish))];
        let mut output = Output::default();
        self.game.step(&inputs, &mut output);
        self.replay.add_step(Step { inputs, frames: output.frames });
        self.state.note_step();
    }
}

#[test]
fn a_continued_match_recalls_what_each_person_was_told_and_a_refusal_adds_nothing() {
    let mut live = Passing::new();
    for _ in 0..12 {
        live.ask();
        live.ask();
        live.pass();
    }
    let continued = HintState::<LostSpaceBoard>::new(&live.replay, &PEOPLE);
    assert_eq!(continued.histories, live.state.histories);
    assert_eq!(Vec::from_iter(continued.histories.iter().map(Vec::len)), [3, 0, 3, 0]);
}

#[test]
fn neither_a_shown_hint_nor_a_late_one_reaches_the_next_person() {
    let mut live = Passing::new();
    live.ask();
    live.state.toggle(&live.board, 0.0);
    while matches!(live.state.stage, Stage::Thinking { .. }) {
        thread::sleep(std::time::Duration::from_millis(5));
        live.state.receive();
    }
    assert!(live.state.advice(&live.board).is_some());
    live.pass();
    assert!(live.state.advice(&live.board).is_none());

    live.pass();
    live.ask();
    live.state.toggle(&live.board, 0.0);
    assert!(matches!(live.state.stage, Stage::Thinking { .. }));
    live.pass();
    assert!(matches!(live.state.stage, Stage::Hidden));
}
