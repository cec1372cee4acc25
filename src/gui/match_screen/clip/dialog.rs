//! The viewer's dialog for a clip: its form, then its progress, and then where the file is.

use std::path::{Path, PathBuf};

use egui::{Align, Context, Key, Label, Layout, RichText, Sense, Ui, vec2};

use super::job::Job;
use super::{Clip, ClipRequest};
use crate::error::{Error, Result};
use crate::game_api::Game;
use crate::gui::boards::Board;
use crate::gui::icons::Icon;
use crate::gui::locale::t;
use crate::gui::match_screen::{Dialog, MatchScreen};
use crate::gui::opener::Opener;
use crate::gui::pacing::POLL_INTERVAL;
use crate::gui::screen::AppState;
use crate::gui::seat_names::tag;
use crate::gui::video::Format;
use crate::gui::widgets::{self, BUTTON_HEIGHT, Button, take_key};
use crate::gui::{errors, theme};
use crate::replay::library;

const WIDTH: f32 = 520.0;
const LABEL_WIDTH: f32 = 110.0;
const SUGGESTED_SECONDS: f32 = 10.0;
const SPEEDS: [(f32, &str); 5] =
    [(0.5, "0.5×"), (1.0, "1×"), (2.0, "2×"), (4.0, "4×"), (8.0, "8×")];
/// The rounds of a real-time game are short, so its buttons change a round by this many.
const REAL_TIME_STEP: u32 = 10;

pub struct ClipDialog {
    /// The first and the last round, as they were typed.
    rounds: [String; 2],
    speed: f32,
    format: Format,
    /// The last request and its length in seconds, which takes a look at every frame to find.
    measured: Option<(ClipRequest, Result<f32>)>,
    stage: Stage,
    opener: Opener,
}

enum Stage {
    Choosing,
    Writing(Job),
    Saved(PathBuf, Clip),
}

impl<B: Board> MatchScreen<B> {
    pub(in crate::gui::match_screen) fn open_clip_dialog(&mut self) {
        if self.replay.frames.is_empty() {
            return;
        }
        let speed = self.playback.speed().clamp(SPEEDS[0].0, SPEEDS[SPEEDS.len() - 1].0);
        self.clip = Some(ClipDialog {
            rounds: self.suggested_rounds(SUGGESTED_SECONDS * speed).map(|round| round.to_string()),
            speed,
            format: Format::Gif,
            measured: None,
            stage: Stage::Choosing,
            opener: Opener::default(),
        });
        (self.dialog, self.playback.paused) = (Dialog::Clip, true);
    }

    /// The rounds that play for `seconds` from now on, or near the end the match's last ones.
    fn suggested_rounds(&self, mut seconds: f32) -> [u32; 2] {
        let (frames, viewer) = (&self.replay.frames, self.drawn_viewer());
        let (mut first, mut last) = (self.playback.index, self.playback.index);
        while seconds > 0.0 && last + 1 < frames.len() {
            last += 1;
            seconds -= self.frame_seconds(last, viewer);
        }
        while seconds > 0.0 && first > 0 {
            first -= 1;
            seconds -= self.frame_seconds(first, viewer);
        }
        [first, last].map(|index| <B::Game>::round_of(&frames[index]))
    }

    /// Returns whether it was closed.
    pub(in crate::gui::match_screen) fn show_clip_dialog(
        &mut self,
        context: &Context,
        app: &mut AppState,
    ) -> bool {
        let Some(mut dialog) = self.clip.take() else { return true };
        dialog.attend(context, app);
        let is_closed = widgets::dialog(context, "clip", WIDTH, |ui| match &mut dialog.stage {
            Stage::Choosing => self.show_clip_form(ui, &mut dialog, app),
            Stage::Writing(job) => {
                show_progress(ui, job);
                false
            }
            Stage::Saved(path, clip) => show_saved(ui, path, clip, &mut dialog.opener),
        });
        self.clip = (!is_closed).then_some(dialog);
        is_closed
    }

    /// Returns whether it was closed.
    fn show_clip_form(&self, ui: &mut Ui, dialog: &mut ClipDialog, app: &AppState) -> bool {
        widgets::heading(ui, t!("clip.title"), 24.0);
        for (label, text) in [t!("clip.from"), t!("clip.to")].into_iter().zip(&mut dialog.rounds) {
            form_row(ui, label, |ui| self.show_round_field(ui, text));
        }
        form_row(ui, t!("clip.speed"), |ui| _ = widgets::choice(ui, &mut dialog.speed, &SPEEDS));
        let formats = [(Format::Gif, "GIF"), (Format::Mp4, t!("clip.mp4"))];
        form_row(ui, t!("clip.format"), |ui| _ = widgets::choice(ui, &mut dialog.format, &formats));
        let request = self.show_clip_summary(ui, dialog);
        ui.add_space(6.0);
        let buttons = ui.horizontal(|ui| {
            let save = Button::new(t!("clip.save")).icon(Icon::Film).primary().first();
            let save = save.key(Key::Enter, t!("keys.enter"));
            if ui.add_enabled_ui(request.is_some(), |ui| save.clicked(ui)).inner
                && let Some(request) = request
            {
                let time = library::local_time(jiff::Timestamp::now().as_second(), "%Y%m%d-%H%M%S");
                let name = format!("{}-{time}.{}", <B::Game>::INFO.id, dialog.format.extension());
                let path = app.home.pictures().join(name);
                dialog.stage = Stage::Writing(Job::start::<B>(&self.replay, request, path));
                ui.ctx().request_repaint();
            }
            is_cancel_pressed(ui)
        });
        buttons.inner
    }

    fn show_round_field(&self, ui: &mut Ui, text: &mut String) {
        let step = if <B::Game>::INFO.real_time { REAL_TIME_STEP } else { 1 };
        let is_clicked =
            |ui: &mut Ui, icon| Button::new("").icon(icon).size(36.0, 36.0).clicked(ui);
        let is_less = is_clicked(ui, Icon::Minus);
        widgets::text_field(ui, text, "", 90.0);
        let is_more = is_clicked(ui, Icon::Plus);
        let round = text.trim().parse::<u32>().ok();
        if is_less || is_more {
            let round = round.unwrap_or(0);
            let next =
                if is_less { round.saturating_sub(step) } else { round.saturating_add(step) };
            *text = next.min(self.replay.rounds()).to_string();
        }
        let round = round.filter(|&round| round <= self.replay.rounds());
        if let Some(time) = round.and_then(|round| self.board.clock_time(round)) {
            ui.label(widgets::muted(time));
        }
    }

    /// Says what the clip will be, or what is wrong. Returns the request if it is sound.
    fn show_clip_summary(&self, ui: &mut Ui, dialog: &mut ClipDialog) -> Option<ClipRequest> {
        let [from, to] = dialog.rounds.each_ref().map(|text| text.trim().parse().ok());
        if from.is_none() || to.is_none() {
            ui.label(RichText::new(t!("clip.needs_rounds")).color(theme::WARNING));
            return None;
        }
        let request = ClipRequest { from, to, viewer: self.drawn_viewer(), speed: dialog.speed };
        dialog.measured.take_if(|(measured, _)| *measured != request);
        match &dialog.measured.get_or_insert_with(|| (request, self.clip_seconds(&request))).1 {
            Ok(seconds) => {
                let seconds = format!("{seconds:.1}");
                let summary = match request.viewer.seat() {
                    Some(seat) => t!("clip.lasts_for_seat", seconds = seconds, who = tag(seat)),
                    None => t!("clip.lasts", seconds = seconds),
                };
                ui.label(self.names.sentence(&summary, 15.0, theme::MUTED));
                Some(request)
            }
            Err(why) => {
                ui.label(RichText::new(errors::translate(&why.to_string())).color(theme::WARNING));
                None
            }
        }
    }
}

impl ClipDialog {
    /// Moves on once the job has ended. After a failure or a cancel, the form is as it was left.
    fn attend(&mut self, context: &Context, app: &mut AppState) {
        if let Some(why) = self.opener.take_failure(context) {
            app.complain(t!("problem.cannot_change"), why);
        }
        let Stage::Writing(job) = &mut self.stage else { return };
        context.request_repaint_after(4 * POLL_INTERVAL);
        self.stage = match job.take_outcome() {
            None => return,
            Some(Ok(clip)) => Stage::Saved(job.path.clone(), clip),
            Some(Err(Error::Stopped)) => Stage::Choosing,
            Some(Err(error)) => {
                app.complain(t!("clip.failed"), error);
                Stage::Choosing
            }
        };
    }
}

fn form_row(ui: &mut Ui, label: &str, add: impl FnOnce(&mut Ui)) {
    ui.allocate_ui_with_layout(vec2(WIDTH, 36.0), Layout::left_to_right(Align::Center), |ui| {
        ui.spacing_mut().interact_size.y = 36.0;
        let (cell, _) = ui.allocate_exact_size(vec2(LABEL_WIDTH, 36.0), Sense::hover());
        widgets::row(ui, cell, |ui| ui.label(label));
        add(ui);
    });
}

fn is_cancel_pressed(ui: &mut Ui) -> bool {
    Button::new(t!("common.cancel")).key(Key::Escape, "Esc").clicked(ui)
        || take_key(ui.ctx(), Key::Escape)
}

fn show_progress(ui: &mut Ui, job: &mut Job) {
    let share = job.share();
    let (bar, _) = ui.allocate_exact_size(vec2(WIDTH, 48.0), Sense::hover());
    let headline = t!("clip.writing", percent = (100.0 * share) as u32);
    widgets::progress(ui.painter(), bar, &headline, share);
    ui.add_space(6.0);
    if is_cancel_pressed(ui) {
        job.cancel.cancel();
    }
}

/// Returns whether it was closed.
fn show_saved(ui: &mut Ui, path: &Path, clip: &Clip, opener: &mut Opener) -> bool {
    let megabytes = format!("{:.1}", clip.bytes as f64 / 1e6);
    widgets::heading(ui, &t!("clip.saved", megabytes = megabytes), 21.0);
    ui.add(Label::new(widgets::muted(path.display().to_string())).selectable(true));
    ui.add_space(8.0);
    let buttons = ui.horizontal(|ui| {
        let done = Button::new(t!("common.ok")).key(Key::Enter, "").primary().first();
        let is_closed = done.size(120.0, BUTTON_HEIGHT).clicked(ui);
        if Button::new(t!("export.show_folder")).icon(Icon::Folder).key(Key::F, "F").clicked(ui) {
            opener.open(path.parent().unwrap_or(path));
        }
        is_closed
    });
    buttons.inner || take_key(ui.ctx(), Key::Escape)
}
