//! Writes a clip on a thread of its own, so that the window keeps drawing.

use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver};
use std::thread::{self, JoinHandle};

use super::{Clip, ClipRequest};
use crate::error::{Error, Result};
use crate::gui::boards::Board;
use crate::host::CancelToken;
use crate::replay::Replay;

/// Dropping it cancels the clip, and waits until its temporary files are gone.
pub struct Job {
    pub path: PathBuf,
    pub cancel: CancelToken,
    reports: Receiver<f32>,
    share: f32,
    thread: Option<JoinHandle<Result<Clip>>>,
}

impl Job {
    pub fn start<B: Board>(replay: &Replay<B::Game>, request: ClipRequest, path: PathBuf) -> Self {
        let (config, frames) = (replay.config.clone(), replay.frames.clone());
        let (cancel, (sender, reports)) = (CancelToken::default(), mpsc::channel());
        let (out, token) = (path.clone(), cancel.clone());
        let thread = thread::spawn(move || {
            let mut replay = Replay::new(config);
            replay.frames = frames;
            super::write::<B>(replay, &request, &out, &token, &mut |share| _ = sender.send(share))
        });
        Self { path, cancel, reports, share: 0.0, thread: Some(thread) }
    }

    /// The share of the clip that is done.
    pub fn share(&mut self) -> f32 {
        self.share = self.reports.try_iter().last().unwrap_or(self.share);
        self.share
    }

    /// Returns the outcome once, when there is one.
    pub fn take_outcome(&mut self) -> Option<Result<Clip>> {
        let outcome = self.thread.take_if(|thread| thread.is_finished())?.join();
        Some(outcome.unwrap_or_else(|_| Err(Error::Failed("the clip could not be drawn".into()))))
    }
}

impl Drop for Job {
    fn drop(&mut self) {
        self.cancel.cancel();
        if let Some(thread) = self.thread.take() {
            _ = thread.join();
        }
    }
}
