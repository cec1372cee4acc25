//! The people at this screen: one with the mouse, or several on the keyboard.

use egui::{Painter, Response, Vec2};

use super::art;
use super::crowd::{FIGURE_SIZE, place_of};
use super::streets::Plan;
use crate::game::{Seat, Setup};
use crate::games::stealth::Stealth;
use crate::games::stealth::frame::Item;
use crate::games::stealth::pilot::{Errand, Pilot, within};
use crate::games::stealth::point::Point;
use crate::games::stealth::rules::{BOMB_RADIUS, Rules, WARD_RADIUS};
use crate::games::stealth::sight::{Alias, Order, Sight};
use crate::games::stealth::view::View;
use crate::gui::keys::Action;
use crate::gui::settings::Settings;
use crate::gui::{motifs, theme};

pub const STRIKE: Action = Action::First;
pub const THROW: Action = Action::Second;
/// How near a figure a click counts as on it, in the town's units.
const GRASP: f32 = 2.0;

pub struct Person {
    pub seat: Seat,
    pub pilot: Pilot,
    /// On screen.
    direction: Vec2,
    /// The keys were down at some moment since the last round.
    tapped: Vec2,
}

#[derive(Default)]
pub struct Control {
    pub people: Vec<Person>,
    /// The rest is for one person alone.
    pub sight: Sight,
    pub aiming: Option<Item>,
    pub marks: Vec<Alias>,
}

impl Control {
    pub fn new(setup: &Setup<Stealth>, seats: &[Seat]) -> Self {
        let person = |&seat: &Seat| Person {
            seat,
            pilot: Pilot::new(setup, seat),
            direction: Vec2::ZERO,
            tapped: Vec2::ZERO,
        };
        Self { people: seats.iter().map(person).collect(), ..Self::default() }
    }

    pub fn is_shared(&self) -> bool {
        self.people.len() > 1
    }

    pub fn listen(&mut self, settings: &Settings) {
        let sets = settings.keys.iter().take(if self.is_shared() { usize::MAX } else { 0 });
        for (person, keys) in self.people.iter_mut().zip(sets) {
            person.direction = keys.direction();
            if person.direction != Vec2::ZERO {
                person.tapped = person.direction;
            }
            if keys.is_held(STRIKE) {
                person.pilot.strike();
            }
            if keys.was_pressed(THROW) {
                person.pilot.use_item(Item::Bomb, None);
            }
        }
    }

    pub fn orders(&mut self, questions: &[(Seat, Sight)], plan: Plan) -> Vec<Vec<Order>> {
        let is_shared = self.is_shared();
        let mut answer = |(seat, sight): &(Seat, Sight)| {
            let person = self.people.iter_mut().find(|person| person.seat == *seat)?;
            let keys = Some(std::mem::replace(&mut person.tapped, person.direction))
                .filter(|&keys| keys != Vec2::ZERO);
            Some(match is_shared {
                true => person.pilot.steered_orders(sight, keys.map(|keys| plan.turn(keys))),
                false => person.pilot.orders(sight),
            })
        };
        questions.iter().map(|question| answer(question).unwrap_or_default()).collect()
    }

    /// Each figure in sight, where it is drawn.
    fn figures<'a>(
        &'a self,
        view: &'a View,
        progress: f32,
    ) -> impl Iterator<Item = (Alias, Point)> + 'a {
        self.sight.figures.iter().filter_map(move |figure| {
            // The sight may be a round ahead of the screen, or behind it.
            let gap = |index: &usize| {
                let walker = &view.walkers[*index];
                walker.to.distance(figure.at).min(walker.from.distance(figure.at))
            };
            let strangers =
                (0..view.walkers.len()).filter(|&index| view.walkers[index].seat.is_none());
            let nearest = strangers.min_by(|a, b| gap(a).total_cmp(&gap(b)))?;
            (gap(&nearest) <= GRASP)
                .then(|| (figure.alias, place_of(&view.walkers[nearest], progress)))
        })
    }

    /// Acts on the pointer, and draws what only this person sees.
    pub fn point(
        &mut self,
        response: &Response,
        painter: &Painter,
        plan: Plan,
        view: &View,
        progress: f32,
        rules: &Rules,
    ) -> Option<()> {
        self.marks.retain(|&alias| self.sight.figure(alias).is_some());
        let figures: Vec<(Alias, Point)> = self.figures(view, progress).collect();
        let pilot = &mut self.people.first_mut()?.pilot;
        for &(alias, at) in &figures {
            let pen = plan.pen(painter, at);
            if self.marks.contains(&alias) {
                art::mark(pen.part((0.0, -3.2), 0.85));
            }
            if pilot.errand == Errand::Hunt(alias) {
                motifs::crosshair(pen.part((0.0, -0.8), 2.2), theme::DANGER);
            }
        }
        let me = view
            .walkers
            .iter()
            .find(|walker| walker.seat.is_some())
            .map(|walker| place_of(walker, progress));
        if let Some(me) = me {
            plan.pen(painter, me).ring(
                (0.0, 0.0),
                rules.attack_range,
                0.1,
                egui::Color32::from_white_alpha(150),
            );
        }
        if let Errand::Walk(goal) = pilot.errand {
            plan.pen(painter, goal).ring((0.0, 0.0), 0.8, 0.25, theme::ACCENT);
        }
        let place = response.hover_pos().or(response.interact_pointer_pos())?;
        let aim = pilot.router().town.clamp(plan.point_at(place));
        if let (Some(item), Some(me)) = (self.aiming, me) {
            let aim = if item == Item::Ward { within(me, aim, rules.ward_range) } else { aim };
            let (radius, colour) = if item == Item::Ward {
                (WARD_RADIUS, art::WARD)
            } else {
                (BOMB_RADIUS, theme::DANGER)
            };
            let pen = plan.pen(painter, aim);
            pen.disc((0.0, 0.0), radius, colour.gamma_multiply(0.18));
            pen.ring((0.0, 0.0), radius, 0.2, colour);
            (if item == Item::Ward { art::ward } else { art::bomb })(pen.part((0.0, 0.0), 1.2));
            if item == Item::Ward {
                plan.pen(painter, me).ring((0.0, 0.0), rules.ward_range, 0.15, colour);
            }
            if response.clicked() {
                pilot.use_item(item, Some(aim));
            }
            self.aiming =
                self.aiming.filter(|_| !response.clicked() && !response.secondary_clicked());
            return None;
        }
        let feet = aim + plan.turn(Vec2::DOWN * 0.6 * FIGURE_SIZE);
        let nearest =
            figures.into_iter().min_by(|a, b| a.1.distance(feet).total_cmp(&b.1.distance(feet)));
        let pointed = nearest.filter(|(_, at)| at.distance(feet) <= GRASP);
        if let Some((alias, at)) = pointed {
            plan.pen(painter, at).ring((0.0, -0.8), 2.0, 0.18, theme::TEXT);
            if response.secondary_clicked()
                && self.marks.extract_if(.., |marked| *marked == alias).count() == 0
            {
                self.marks.push(alias);
            }
        }
        if response.clicked() {
            pilot.send(
                pointed.map_or(Errand::Walk(pilot.router().legal_near(aim)?), |(alias, _)| {
                    Errand::Hunt(alias)
                }),
            );
        }
        None
    }
}
