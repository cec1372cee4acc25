//! A Saiblo judger of the tests' own. It has no timer, and a test speaks for its AIs.

use std::io::{Read, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::Duration;

use serde_json::{Value, json};

/// This limit only keeps a broken test from hanging.
const TIMEOUT: Duration = Duration::from_secs(60);

pub struct Judger {
    logic: Child,
    frames: Receiver<Value>,
    /// Each message about limits so far.
    pub limits: Vec<Value>,
    /// For each seat, what the logic has sent and the test has not taken.
    pub inboxes: [Vec<String>; 4],
    /// Each seat's points, once the match is over.
    pub points: Option<Value>,
}

pub fn frame(message: &Value) -> Vec<u8> {
    let body = message.to_string();
    [&(body.len() as u32).to_be_bytes(), body.as_bytes()].concat()
}

pub fn greeting(players: &[u8], config: Value) -> Value {
    let count = players.len();
    json!({"player_list": players, "player_num": count, "config": config, "replay": "out/replay"})
}

pub fn from_seat(seat: usize, content: Value) -> Value {
    json!({"player": seat, "content": content.to_string()})
}

/// `error` is 0 for an exit and 1 for a time-out.
pub fn error_report(seat: usize, token: &Value, error: u8) -> Value {
    let report = json!({"player": seat, "state": token, "error": error, "error_log": ""});
    json!({"player": -1, "content": report.to_string()})
}

impl Judger {
    pub fn start(mut command: Command) -> Self {
        let mut logic = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let (mut output, (sender, frames)) = (logic.stdout.take().unwrap(), mpsc::channel());
        thread::spawn(move || {
            let mut head = [0; 8];
            while output.read_exact(&mut head).is_ok() {
                assert_eq!(head[4..], [255; 4]);
                let mut body = vec![0; u32::from_be_bytes(*head.first_chunk().unwrap()) as usize];
                output.read_exact(&mut body).unwrap();
                let _ = sender.send(serde_json::from_slice::<Value>(&body).unwrap());
            }
        });
        Self { logic, frames, limits: Vec::new(), inboxes: Default::default(), points: None }
    }

    pub fn send(&mut self, message: &Value) {
        self.send_together(std::slice::from_ref(message));
    }

    pub fn send_together(&mut self, messages: &[Value]) {
        let bytes = Vec::from_iter(messages.iter().flat_map(frame));
        let _ = self.logic.stdin.as_mut().unwrap().write_all(&bytes);
    }

    /// Delivers the logic's next message of play, and returns the seats that it listens to and its
    /// clock token. None once the match is over.
    pub fn step(&mut self) -> Option<(Vec<usize>, Value)> {
        let message = self.frames.recv_timeout(TIMEOUT).expect("the logic goes on");
        if message["state"] == 0 {
            self.limits.push(message);
            return self.step();
        }
        if message["state"] == -1 {
            self.points = serde_json::from_str(message["end_info"].as_str().unwrap()).unwrap();
            assert!(self.logic.wait().unwrap().success());
            return None;
        }
        let seats = |key: &str| serde_json::from_value::<Vec<usize>>(message[key].clone()).unwrap();
        for (index, seat) in seats("player").into_iter().enumerate() {
            self.inboxes[seat].push(message["content"][index].as_str().unwrap().to_owned());
        }
        Some((seats("listen"), message["state"].clone()))
    }

    /// Plays to the end, and returns the points. `answer` gives the judger's messages for a seat
    /// that is listened to, from all that it has been sent since it last was, and the token.
    pub fn play(&mut self, mut answer: impl FnMut(usize, &str, &Value) -> Vec<Value>) -> Value {
        while let Some((listened, token)) = self.step() {
            for seat in listened {
                let inbox = std::mem::take(&mut self.inboxes[seat]).concat();
                for message in answer(seat, &inbox, &token) {
                    self.send(&message);
                }
            }
        }
        self.points.clone().unwrap()
    }
}

impl Drop for Judger {
    fn drop(&mut self) {
        let _ = self.logic.kill();
        let _ = self.logic.wait();
    }
}
