//! Where the parts of the match screen go.

use egui::{Align2, Rect, Vec2, pos2, vec2};

use crate::gui::boards::{Areas, Layout};

pub const GAP: f32 = 8.0;
pub const TOP_BAR: f32 = 40.0;
/// The height of a spectator's row of tabs, with its margins.
pub const TABS: f32 = 46.0;
const COLUMN_WIDTH: f32 = 424.0;
const HEADLINE: Vec2 = vec2(360.0, 44.0);
const STACKED_TRANSPORT: f32 = 122.0;
const ROW_TRANSPORT: Vec2 = vec2(1100.0, 50.0);
/// The size of the panel that opens over a board.
const OVERLAID_PANEL: Vec2 = vec2(300.0, 380.0);

/// What the screen shows beside the board.
#[derive(Clone, Copy, PartialEq)]
pub enum Panels {
    /// A person plays.
    Playing,
    /// A spectator has the log, or over a board only its latest lines.
    Watching,
    /// A spectator has opened a tab, which takes the place of the board's details.
    Studying,
    /// A spectator reads the AIs' turns, which need all the room that there is.
    Debugging,
    Hidden,
}

pub struct Arrangement {
    pub areas: Areas,
    /// The column beside the board, which needs a background.
    pub column: Option<Rect>,
    pub top_bar: Rect,
    /// The place of the log, the briefing or a spectator's tabs.
    pub side_panel: Rect,
    /// The place of a person's actions or a spectator's transport.
    pub bottom_bar: Rect,
}

impl Arrangement {
    pub fn new(window: Rect, layout: Layout, panels: Panels) -> Self {
        match layout {
            _ if panels == Panels::Hidden => Self::bare(window),
            Layout::Column { players, details, actions } => {
                Self::with_column(window, panels, [players, details, actions])
            }
            Layout::Overlay { players, actions } => {
                Self::overlaid(window, panels, players, actions)
            }
        }
    }

    fn bare(window: Rect) -> Self {
        let areas = Areas {
            board: window,
            headline: None,
            players: None,
            details: None,
            actions: None,
            overlays: Vec::new(),
            is_clip: false,
        };
        let top_bar = window.shrink(GAP).with_max_y(window.top() + GAP + TOP_BAR);
        Self { areas, column: None, top_bar, side_panel: Rect::NOTHING, bottom_bar: Rect::NOTHING }
    }

    fn with_column(window: Rect, panels: Panels, [players, details, actions]: [f32; 3]) -> Self {
        let (board, column) = window.split_left_right_at_x(window.right() - COLUMN_WIDTH);
        let is_playing = panels == Panels::Playing;
        let bar_height = if is_playing { actions } else { STACKED_TRANSPORT };
        let inner = column.shrink(GAP);
        let bottom_bar = inner.with_min_y(inner.bottom() - bar_height);
        let mut rest = inner.with_max_y(bottom_bar.top() - GAP);
        let mut take = |height: f32| {
            let part = rest.with_max_y(rest.top() + height);
            rest = rest.with_min_y(part.bottom() + GAP);
            part
        };
        let top_bar = take(TOP_BAR);
        let has_details = details > 0.0 && matches!(panels, Panels::Playing | Panels::Watching);
        let areas = Areas {
            headline: Some(take(HEADLINE.y).shrink2(vec2(6.0, 0.0))),
            players: (panels != Panels::Debugging).then(|| take(players)),
            details: has_details.then(|| take(details)),
            actions: is_playing.then_some(bottom_bar),
            ..Self::bare(board).areas
        };
        Self { areas, column: Some(column), top_bar, side_panel: rest, bottom_bar }
    }

    fn overlaid(window: Rect, panels: Panels, players: Vec2, actions: Vec2) -> Self {
        let (inner, top_bar) = (window.shrink(GAP), Self::bare(window).top_bar);
        let is_playing = panels == Panels::Playing;
        let bar_size = if is_playing { actions } else { ROW_TRANSPORT };
        let bottom_bar =
            Align2::CENTER_BOTTOM.align_size_within_rect(bar_size.min(inner.size()), inner);
        let headline = Align2::CENTER_TOP.align_size_within_rect(HEADLINE, inner);
        let below = top_bar.bottom() + GAP;
        let players = Rect::from_min_size(pos2(inner.left(), below), players);
        let mut side_panel =
            Rect::from_min_size(pos2(inner.right() - OVERLAID_PANEL.x, below), OVERLAID_PANEL);
        if panels == Panels::Debugging {
            side_panel.set_bottom(bottom_bar.top() - GAP);
        }
        let mut overlays = vec![headline, players, bottom_bar];
        match panels {
            Panels::Watching => overlays.push(side_panel.with_max_y(below + TABS)),
            Panels::Studying | Panels::Debugging => overlays.push(side_panel),
            Panels::Playing | Panels::Hidden => {}
        }
        let areas = Areas {
            board: window,
            headline: Some(headline),
            players: Some(players),
            details: None,
            actions: is_playing.then_some(bottom_bar),
            overlays,
            is_clip: false,
        };
        Self { areas, column: None, top_bar, side_panel, bottom_bar }
    }
}

#[cfg(test)]
mod tests {
    use egui::Pos2;

    use super::*;
    use crate::config::Player;
    use crate::game_api::{Game, Level, Seat};
    use crate::games::GameId;
    use crate::gui::boards::{Board, with_board};
    use crate::gui::theme::SMALLEST_LAYOUT;
    use crate::home::Home;
    use crate::host::Request;

    fn check_layout<B: Board>() {
        let entrants = vec![Player::Bot(Level::Idle).into(); *<B::Game>::INFO.seats.end()];
        let request = Request { entrants, ..Request::default() };
        let config = request.prepare::<B::Game>(&Home::at("unused".as_ref())).unwrap();
        let board = B::new(&config.setup.public(), &[Seat(0)]);
        for size in [SMALLEST_LAYOUT, vec2(1280.0, 800.0)] {
            for panels in [Panels::Playing, Panels::Watching, Panels::Studying, Panels::Debugging] {
                let (window, game) = (Rect::from_min_size(Pos2::ZERO, size), <B::Game>::INFO.id);
                let layout = board.layout(panels == Panels::Playing);
                let Arrangement { areas, side_panel, bottom_bar, .. } =
                    Arrangement::new(window, layout, panels);
                assert!(areas.board.size().min_elem() >= size.y, "{game}: the board is small");
                assert!(side_panel.height() >= 90.0, "{game}: the log has no room at {size}");
                let parts = [areas.headline, areas.players, areas.details];
                let parts =
                    Vec::from_iter(parts.into_iter().flatten().chain([side_panel, bottom_bar]));
                for (index, part) in parts.iter().enumerate() {
                    assert!(window.contains_rect(*part), "{game}: {part} is outside {size}");
                    assert!(!parts[..index].iter().any(|other| other.intersects(*part)), "{game}");
                }
            }
        }
    }

    #[test]
    fn every_board_takes_the_whole_height_and_no_panels_overlap() {
        for game in GameId::ALL {
            with_board!(game, B => check_layout::<B>());
        }
    }
}
