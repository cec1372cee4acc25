//! The words that pop up over a steal, a fall and a goal.

use egui::{Align2, Color32, Painter, Rect, vec2};

use super::effects::{concerns, ease_out};
use super::impacts::{Impact, Kind, LONGEST};
use super::objectives::Focus;
use super::{art, sprites};
use crate::games::eggs::view::View;
use crate::games::eggs::{Eggs, team_of};
use crate::gui::boards::Scene;
use crate::gui::camera::Camera;
use crate::gui::locale::t;
use crate::gui::pen;
use crate::gui::theme::{self, mix, seat_colour};

/// How far a caption drifts while it shows, in points.
const DRIFT: f32 = 14.0;
/// A caption keeps this far from the top of the screen, where the clock is.
const TOP_MARGIN: f32 = 70.0;

struct Caption {
    text: String,
    colour: Color32,
    /// The height of the text, in points.
    height: f32,
    /// How far above the impact it is, in a bird's radii.
    lift: f32,
    seconds: f32,
}

impl Caption {
    fn of(kind: Kind, view: &View, focuses: &[Focus]) -> Option<Self> {
        let is_personal = concerns(kind, focuses);
        let steers = |bird| focuses.iter().any(|focus| focus.bird == bird);
        let height = if is_personal { 24.0 } else { 14.0 };
        let plain = |text: &str, colour| Self {
            text: text.into(),
            colour,
            height,
            lift: 3.0,
            seconds: 0.8,
        };
        Some(match kind {
            Kind::Steal { robber, victim, .. } if steers(victim) && !steers(robber) => {
                plain(t!("eggs.captions.stolen"), theme::DANGER)
            }
            Kind::Steal { robber, .. } => {
                plain(t!("eggs.captions.robbed"), seat_colour(team_of(robber)))
            }
            Kind::Fall { .. } if is_personal => plain(t!("eggs.captions.fallen"), Color32::WHITE),
            Kind::Fall { .. } => return None,
            Kind::Goal { team, egg } => {
                let text = t!("eggs.captions.goal", value = view.values[egg]);
                let plain = plain(&text, seat_colour(team));
                Self { height: height + 14.0, lift: 2.4, seconds: LONGEST, ..plain }
            }
            Kind::Raid { egg, .. } => {
                let plain = plain(&format!("-{}", view.values[egg]), theme::DANGER);
                Self { height: height + 8.0, seconds: 1.2, ..plain }
            }
            Kind::Lost => plain(t!("eggs.captions.lost"), Color32::WHITE),
        })
    }
}

/// Of two captions that would overlap, only the larger is drawn, or the later if they are equal.
pub fn paint(
    painter: &Painter,
    camera: Camera,
    recent: &[(&Impact, f32)],
    scene: &Scene<Eggs>,
    focuses: &[Focus],
) {
    let showing = recent.iter().filter_map(|&(impact, age)| {
        let caption = Caption::of(impact.kind, scene.after, focuses)?;
        let origin = camera.to_screen(impact.at);
        (age < caption.seconds && camera.area.contains(origin)).then_some((caption, origin, age))
    });
    let mut showing = Vec::from_iter(showing);
    showing.sort_by(|a, b| a.0.height.total_cmp(&b.0.height));

    let (unit, mut plates) = (sprites::size(camera), Vec::<Rect>::new());
    for (Caption { text, colour, height, lift, seconds }, origin, age) in showing.into_iter().rev()
    {
        let distance = lift * unit + height / 2.0;
        let (swell, drift) = match scene.settings.reduced_motion {
            true => (1.0, 0.0),
            false => (if age < 0.12 { 1.25 } else { 1.0 }, DRIFT * ease_out(age / seconds)),
        };
        let has_room = origin.y - distance - DRIFT > camera.area.top() + TOP_MARGIN;
        let centre = origin + vec2(0.0, if has_room { -1.0 } else { 1.0 } * (distance + drift));
        let height = (height * swell).round();
        let size = painter.layout_no_wrap(text.clone(), theme::font(height), art::INK).size();
        let plate = Rect::from_center_size(centre, size + vec2(0.8, 0.1) * height);
        if !plates.iter().any(|other| other.intersects(plate)) {
            painter.rect_filled(plate.expand(height / 10.0), 0.4 * height, art::INK);
            painter.rect_filled(plate, 0.3 * height, mix(colour, Color32::WHITE, 0.25));
            pen::bold(painter, centre, Align2::CENTER_CENTER, &text, height, art::INK);
            plates.push(plate);
        }
    }
}
