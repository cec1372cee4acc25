//! A tournament as it is played: its standings, and its matches.

use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use egui::{Align2, Grid, RichText, ScrollArea, Sense, Ui, vec2};

use crate::error::{Error, Result};
use crate::game::Level;
use crate::games::{GameId, with_game};
use crate::gui::app::{Go, Screen, Shared};
use crate::gui::icons::Icon;
use crate::gui::pacing::GLANCE;
use crate::gui::widgets::{self, Button, muted, plain};
use crate::gui::words::t;
use crate::gui::{stage, theme};
use crate::host::{Player, Stop, Venue};
use crate::replay::Source;
use crate::tournament::{Plan, Progress, Record, Standings, Tournament, Verdict};

const RATING_PERIOD: Duration = Duration::from_millis(300);

struct Run {
    stop: Stop,
    news: Receiver<(Record, Progress, Option<Standings>)>,
    thread: Option<JoinHandle<(Tournament, Result<()>)>>,
}

impl Drop for Run {
    fn drop(&mut self) {
        self.stop.pull();
        self.thread.take().map(JoinHandle::join);
    }
}

pub struct TournamentScreen {
    game: GameId,
    folder: PathBuf,
    names: Vec<String>,
    records: Vec<Record>,
    standings: Standings,
    progress: Progress,
    /// One of these two is there at a time.
    resting: Option<Tournament>,
    run: Option<Run>,
}

/// An entrant's name, with a built-in bot's in the window's language.
pub fn shown_name(name: &str) -> String {
    let (stem, number) = name.split_at(name.find(" #").unwrap_or(name.len()));
    match Level::all().find(|level| level.name() == stem) {
        Some(level) => format!("{}{number}", stage::role(&Player::Bot(level))),
        None => crate::text::one_line(name, 18),
    }
}

impl TournamentScreen {
    /// No program is started unless it is to `start`.
    pub fn open(folder: PathBuf, plan: Plan, start: bool, shared: &Shared) -> Result<Self> {
        let game = GameId::find(&plan.game)
            .ok_or(Error::Failed(format!("this version has no game {:?}", plan.game)))?;
        let (names, mut records) = (plan.names(), Vec::new());
        let tournament =
            Tournament::open(&folder, plan, &mut |record| records.push(record.clone()))?;
        records.sort_by_key(|record| record.number);
        let (standings, progress) = (tournament.standings(), tournament.progress());
        let mut screen = Self {
            game,
            folder,
            names,
            records,
            standings,
            progress,
            resting: Some(tournament),
            run: None,
        };
        if start {
            screen.resume(shared);
        }
        Ok(screen)
    }

    fn resume(&mut self, shared: &Shared) -> Option<()> {
        let (mut tournament, game, venue) =
            (self.resting.take()?, self.game, Venue::new(shared.home.clone()));
        let ((sender, news), stop) = (mpsc::channel(), venue.stop.clone());
        let thread = std::thread::spawn(move || {
            let mut rated = Instant::now();
            let on_match = &mut |tournament: &Tournament, record: &Record, progress| {
                let standings = (rated.elapsed() > RATING_PERIOD)
                    .then(|| tournament.standings())
                    .inspect(|_| rated = Instant::now());
                let _ = sender.send((record.clone(), progress, standings));
            };
            let played = with_game!(game, G => tournament.safe_jobs::<G>(&venue).and_then(|jobs| tournament.play::<G>(jobs, &venue, &mut |_| {}, on_match)));
            (tournament, played)
        });
        self.run = Some(Run { stop, news, thread: Some(thread) });
        None
    }

    fn catch_up(&mut self, shared: &mut Shared) -> Option<()> {
        let run = self.run.as_mut()?;
        let ended = run.thread.take_if(|thread| thread.is_finished());
        for (record, progress, standings) in run.news.try_iter() {
            let place = self.records.partition_point(|other| other.number < record.number);
            self.records.insert(place, record);
            self.progress = progress;
            standings.into_iter().for_each(|standings| self.standings = standings);
        }
        let (tournament, played) = ended?.join().ok()?;
        (self.standings, self.progress) = (tournament.standings(), tournament.progress());
        (self.resting, self.run) = (Some(tournament), None);
        shared.attempt(
            t!("problem.match_stopped"),
            played.or_else(|error| if error == Error::Stopped { Ok(()) } else { Err(error) }),
        )
    }

    fn show_standings(&self, ui: &mut Ui) {
        let rows = &self.standings.entrants;
        widgets::heading(ui, t!("tournament.standings"), 19.0);
        Grid::new("standings").spacing([22.0, 4.0]).min_row_height(24.0).striped(true).show(
            ui,
            |ui| {
                for column in ["entrant", "rating", "played", "firsts", "mean_rank", "faults"] {
                    ui.label(muted(t!(&format!("tournament.{column}"))).size(13.0));
                }
                ui.end_row();
                for (place, row) in (1..).zip(rows) {
                    ui.label(
                        RichText::new(format!("{place}  {}", shown_name(&row.name)))
                            .color(if place == 1 { theme::ACCENT } else { theme::TEXT }),
                    );
                    ui.label(format!("{:+.0} ± {:.0}", row.rating, row.error))
                        .on_hover_text(t!("tournament.rating_help"));
                    [
                        row.matches.to_string(),
                        row.firsts.to_string(),
                        format!("{:.2}", row.mean_rank),
                    ]
                    .into_iter()
                    .for_each(|cell| drop(ui.label(cell)));
                    ui.label(RichText::new(row.faults.to_string()).color(if row.faults > 0 {
                        theme::DANGER
                    } else {
                        theme::FAINT
                    }));
                    ui.end_row();
                }
            },
        );
        if let Some(test) = &self.standings.sprt {
            let (key, ink) = match test.verdict {
                Some(Verdict::Better) => ("tournament.better", theme::GOOD),
                Some(Verdict::NotBetter) => ("tournament.not_better", theme::WARNING),
                None => ("tournament.unsettled", theme::MUTED),
            };
            ui.label(
                RichText::new(t!(key, who = shown_name(&self.standings.challenger)))
                    .size(18.0)
                    .color(ink),
            );
        }
        ui.add_space(12.0);
        widgets::heading(ui, t!("tournament.head_to_head"), 17.0);
        Grid::new("head to head").spacing([14.0, 4.0]).min_row_height(22.0).striped(true).show(
            ui,
            |ui| {
                ui.label("");
                (1..=rows.len())
                    .for_each(|place| drop(ui.label(muted(place.to_string()).size(13.0))));
                ui.end_row();
                for (place, row) in (1..).zip(rows) {
                    ui.label(
                        RichText::new(format!("{place}  {}", shown_name(&row.name))).size(14.0),
                    );
                    for percent in (0..rows.len()).map(|rival| row.percent_against(rival)) {
                        let ink = if percent >= Some(50) { theme::GOOD } else { theme::MUTED };
                        ui.label(
                            RichText::new(
                                percent.map_or("–".into(), |percent| format!("{percent}%")),
                            )
                            .size(14.0)
                            .color(ink),
                        );
                    }
                    ui.end_row();
                }
            },
        );
    }

    /// Returns the replay that was clicked.
    fn show_matches(&self, ui: &mut Ui) -> Option<PathBuf> {
        widgets::heading(ui, t!("tournament.watch"), 19.0);
        ui.spacing_mut().item_spacing.y = 2.0;
        let show = |ui: &mut Ui, record: &Record| {
            let (rect, response) =
                ui.allocate_exact_size(vec2(ui.available_width(), 28.0), Sense::click());
            if response.hovered() || response.has_focus() {
                ui.painter().rect_filled(rect, 6, theme::HOVERED);
            }
            widgets::focus_ring(ui, &response, 6);
            let mut seats = Vec::from_iter(&record.seats);
            seats.sort_by_key(|seat| seat.rank);
            let order =
                Vec::from_iter(seats.iter().map(|seat| shown_name(&self.names[seat.entrant])))
                    .join(t!("common.comma"));
            let ink = if seats.iter().any(|seat| seat.fault.is_some()) {
                theme::DANGER
            } else {
                theme::TEXT
            };
            let line = plain(&format!("#{}   {order}", record.number + 1), 14.0, ink);
            widgets::fitted(
                ui.painter(),
                rect.left_center() + vec2(8.0, 0.0),
                Align2::LEFT_CENTER,
                line,
                rect.width() - 16.0,
            );
            record.replay.as_ref().filter(|_| response.clicked()).map(|name| self.folder.join(name))
        };
        let list = ScrollArea::vertical().id_salt("matches").auto_shrink(false);
        list.show_rows(ui, 28.0, self.records.len(), |ui, range| {
            self.records[range].iter().filter_map(|record| show(ui, record)).last()
        })
        .inner
    }
}

impl Screen for TournamentScreen {
    fn show(&mut self, ui: &mut Ui, shared: &mut Shared) -> Option<Go> {
        self.catch_up(shared);
        let (body, back) = super::page(ui, super::game_name(self.game), 1100.0);
        let (top, cards) = body.split_top_bottom_at_y(body.top() + 60.0);
        let Progress { done, all, time_left } = self.progress;
        let left = time_left
            .map(|left| t!("tournament.left", time = stage::clock_face(left.as_secs() as u32)))
            .unwrap_or_default();
        let bar = top.with_max_y(top.top() + 44.0);
        widgets::progress(
            ui.painter(),
            bar.with_max_x(bar.right() - 170.0),
            &(t!("tournament.progress", done = done, all = all) + &left),
            done as f32 / all as f32,
        );
        let is_over =
            done >= all || self.standings.sprt.as_ref().is_some_and(|test| test.verdict.is_some());
        let (label, icon) = if self.run.is_some() {
            (t!("tournament.pause"), Icon::Pause)
        } else {
            (t!("tournament.resume"), Icon::Play)
        };
        if !is_over
            && widgets::row_reversed(ui, bar, |ui| {
                Button::new(label).icon(icon).size(150.0, 42.0).clicked(ui)
            })
        {
            self.run.iter().for_each(|run| run.stop.pull());
            self.resume(shared);
        }
        if self.run.is_some() {
            ui.ctx().request_repaint_after(2 * GLANCE);
        }
        let (standings, matches) = cards.split_left_right_at_x(cards.right() - 500.0);
        let standings = standings.with_max_x(standings.right() - 16.0);
        [standings, matches].into_iter().for_each(|card| widgets::panel(ui.painter(), card));
        widgets::column(ui, standings.shrink(20.0), |ui| {
            ScrollArea::both()
                .id_salt("standings")
                .auto_shrink(false)
                .show(ui, |ui| self.show_standings(ui))
        });
        if let Some(path) = widgets::column(ui, matches.shrink(20.0), |ui| self.show_matches(ui)) {
            let watching = Source::open(&path).and_then(|source| stage::watch(source, shared));
            return shared.attempt(t!("problem.cannot_open"), watching).map(Go::To);
        }
        back.then_some(Go::Back)
    }
}
