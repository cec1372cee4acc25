//! The characters and eggs between two ticks, and the little dramas among them.

use std::f32::consts::{PI, TAU};

use egui::{Color32, Painter, Pos2, Vec2, vec2};

use super::art::{self, Pose};
use super::drawing::to_world;
use super::hud::rounds_per_second;
use super::input::InputState;
use crate::games::eggs::frame::{Event, Tick};
use crate::games::eggs::map::{Goal, RADIUS};
use crate::games::eggs::rules::{Rules, SLIP_TICKS, TICKS_PER_SECOND, WALK_SPEED};
use crate::games::eggs::{EGGS, Eggs, RUNNERS, team_of};
use crate::gui::boards::Scene;
use crate::gui::camera::Camera;
use crate::gui::locale::t;
use crate::gui::pen::{CENTRE, Pen, ease, noise, phase, polar};
use crate::gui::theme::{self, seat_colour};

const CAPTION_SECONDS: f32 = 1.2;

#[derive(Clone, Copy, Default)]
struct Sprite {
    position: Pos2,
    facing: Vec2,
    speed: f32,
    /// Metres walked, which drive the waddle.
    stride: f32,
    /// When it fell, while it is down.
    fell_at: Option<f32>,
}

struct Caption {
    event: Event,
    at: Pos2,
    born: f32,
}

#[derive(Default)]
pub struct Sprites {
    runners: [Sprite; RUNNERS],
    eggs: [Pos2; EGGS],
    tick: Option<Tick>,
    /// The match's own time, so that all this pauses and hurries with the playback.
    clock: f32,
    round: u32,
    captions: Vec<Caption>,
}

impl Sprites {
    pub fn position(&self, runner: usize) -> Pos2 {
        self.runners[runner].position
    }

    pub fn lying_eggs(&self) -> impl Iterator<Item = Pos2> {
        (0..EGGS)
            .filter(|&egg| self.tick.is_some_and(|tick| tick.is_lying(egg)))
            .map(|egg| self.eggs[egg])
    }

    pub fn update(&mut self, scene: &Scene<Eggs>, input: &InputState, rules: &Rules) {
        let ticks = &scene.after.ticks;
        let place = scene.progress * ticks.len() as f32;
        let index = (place as usize).min(ticks.len() - 1);
        let (from, to, share) = (
            index.checked_sub(1).map_or(scene.before.last(), |i| &ticks[i]),
            &ticks[index],
            place - index as f32,
        );
        let clock =
            (scene.after.round as f32 - 1.0 + scene.progress) / rounds_per_second(rules) as f32;
        let elapsed = clock - std::mem::replace(&mut self.clock, clock);

        self.eggs =
            std::array::from_fn(|egg| to_world(from.eggs[egg]).lerp(to_world(to.eggs[egg]), share));
        for (id, sprite) in self.runners.iter_mut().enumerate() {
            let velocity =
                (to_world(to.runners[id]) - to_world(from.runners[id])) * TICKS_PER_SECOND as f32;
            sprite.position = to_world(from.runners[id]).lerp(to_world(to.runners[id]), share);
            // A steered character turns and steps off at once, ahead of the next decision.
            let key_direction = input.direction_of(id);
            let heading =
                key_direction.or((velocity.length() > 0.1).then(|| velocity.normalized()));
            sprite.facing = heading.unwrap_or(if scene.after.round == 0 {
                -sprite.position.to_vec2().normalized()
            } else {
                sprite.facing
            });
            sprite.speed = velocity.length().max(if key_direction.is_some() { 0.5 } else { 0.0 });
            sprite.stride += sprite.speed.max(1.2) * elapsed.clamp(0.0, 0.1);
            sprite.fell_at = to.has_slipped(id).then(|| sprite.fell_at.unwrap_or(clock).min(clock));
        }
        self.tick = Some(*to);
        self.captions.retain(|caption| (0.0..CAPTION_SECONDS).contains(&(clock - caption.born)));
        if std::mem::replace(&mut self.round, scene.after.round) != scene.after.round {
            for &event in &scene.after.events {
                let (Event::Robbed { egg, .. }
                | Event::Scored { egg, .. }
                | Event::Unscored { egg, .. }
                | Event::Lost { egg }) = event;
                let at = to_world(scene.after.last().eggs[egg]);
                // In a tug of war, only the latest word counts.
                self.captions.retain(|caption| caption.at.distance(at) > 1.0);
                self.captions.push(Caption { event, at, born: clock });
            }
        }
    }

    pub fn paint(
        &self,
        painter: &Painter,
        camera: Camera,
        scene: &Scene<Eggs>,
        input: &InputState,
    ) {
        let Some(tick) = &self.tick else {
            return;
        };
        // At their true size they would be specks, so from afar they are drawn larger.
        let size = ((camera.scale * 0.45).max(10.0) * 2.0).round() / 2.0;
        let pen = |point: Pos2| Pen::new(painter, camera.to_screen(point), size);
        let value = |egg: usize| Some(scene.after.values[egg]);
        for id in input.steered() {
            self.paint_guides(pen(self.position(id)), id, tick, scene.ambient_time());
        }
        for egg in (0..EGGS).filter(|&egg| tick.holder(egg).is_none()) {
            let pen = pen(self.eggs[egg]).faded(if tick.is_lost(egg) { 0.3 } else { 1.0 });
            pen.oval((0.0, 0.85), (0.85, 0.25), art::SHADOW);
            if input.targets().any(|target| target == egg) {
                pen.ring(
                    CENTRE,
                    1.45 + 0.12 * (scene.ambient_time() * 10.0).sin() as f32,
                    0.2,
                    Color32::WHITE,
                );
            }
            art::egg(pen, value(egg));
        }
        let mut back_to_front: Vec<usize> = (0..RUNNERS).collect();
        back_to_front.sort_by(|&a, &b| self.position(a).y.total_cmp(&self.position(b).y));
        for id in back_to_front {
            self.paint_runner(
                pen(self.position(id)),
                id,
                tick.held_by(id).and_then(value),
                tick.stamina[id],
            );
        }
        for id in input.steered() {
            let lift = if tick.held_by(id).is_some() { -3.7 } else { -2.1 }
                + 0.15 * (scene.ambient_time() * 6.0).sin() as f32;
            let marker = pen(self.position(id)).part((0.0, lift), 0.6);
            for (size, colour) in
                [(1.45, art::INK), (1.15, Color32::WHITE), (0.7, seat_colour(team_of(id)))]
            {
                marker.polygon(
                    &[(-size, -size * 0.6), (size, -size * 0.6), (0.0, size * 0.9)],
                    colour,
                );
            }
        }
        for caption in &self.captions {
            let age = (self.clock - caption.born) / CAPTION_SECONDS;
            paint_caption(
                Pen::new(painter, camera.to_screen(caption.at), 16.0),
                caption.event,
                age,
                &scene.after.values,
            );
        }
    }

    /// A ring underfoot, and while carrying, an arrow to the goal.
    fn paint_guides(&self, pen: Pen, id: usize, tick: &Tick, time: f64) {
        let colour = seat_colour(team_of(id));
        pen.oval((0.0, 0.7), (1.6, 0.85), Color32::WHITE.gamma_multiply(0.9));
        pen.oval((0.0, 0.7), (1.35, 0.68), colour.gamma_multiply(0.7));
        let homeward = to_world(Goal(team_of(id)).global(RADIUS + 1.0, 0.0)) - self.position(id);
        if tick.held_by(id).is_some() && homeward.length() > 4.0 {
            let arrow = pen
                .turned(homeward.angle())
                .part((5.6 + 0.3 * (time * 6.0).sin() as f32, 0.0), 0.7);
            for (size, colour) in [(1.4, art::INK), (1.0, colour)] {
                arrow.polygon(
                    &[(size, 0.0), (-size * 0.6, size * 0.9), (-size * 0.6, -size * 0.9)],
                    colour,
                );
            }
        }
    }

    fn paint_runner(&self, pen: Pen, id: usize, carried: Option<u8>, stamina: u8) {
        let Sprite { facing, speed, stride, fell_at, .. } = self.runners[id];
        pen.oval((0.0, 0.9), (0.9, 0.26), art::SHADOW);
        if speed > WALK_SPEED as f32 * 1.2 && fell_at.is_none() {
            for puff in 0..3 {
                let age = (stride * 0.8 + puff as f32 / 3.0).fract();
                let at = -facing * (0.8 + age * 2.2) + vec2(0.0, 0.7 - age * 0.4);
                pen.disc(
                    at.into(),
                    0.2 + 0.35 * age,
                    Color32::WHITE.gamma_multiply(0.8 * (1.0 - age)),
                );
            }
        }
        let waddle = if speed > 0.1 && fell_at.is_none() { (stride * 7.0).sin() } else { 0.0 };
        let mut body = pen.part((0.0, -waddle.abs() * 0.14), 1.0);
        if let Some(fell_at) = fell_at {
            let down_for = (self.clock - fell_at) * TICKS_PER_SECOND as f32 / SLIP_TICKS as f32;
            let flight = phase(down_for, 0.0, 0.3);
            let turn = ease(flight) * 2.5 * PI * if facing.x < 0.0 { -1.0 } else { 1.0 };
            body = pen.part((0.0, 0.15 * flight - 1.6 * (flight * PI).sin()), 1.0).turned(turn);
            for star in 0..3 {
                let (x, y) = polar(self.clock * 7.0 + TAU * star as f32 / 3.0, 1.1);
                pen.faded(flight).part((x, -1.25 + y * 0.3), 0.36).star(5, 0.5, Color32::WHITE);
            }
        }
        art::bird(
            body,
            team_of(id),
            Pose { facing, waddle, carrying: carried.is_some(), dazed: fell_at.is_some() },
        );
        if carried.is_some() {
            art::egg(
                pen.part((waddle * 0.2, -1.75 - waddle.abs() * 0.2), 1.0).turned(waddle * 0.12),
                carried,
            );
        }
        if stamina < 245 {
            let share = f32::from(stamina) / 255.0;
            pen.slab((0.0, 1.45), (0.98, 0.2), 0.2, art::INK);
            pen.slab((0.9 * (share - 1.0), 1.45), (0.9 * share, 0.12), 0.12, stamina_colour(share));
        }
    }
}

pub fn stamina_colour(share: f32) -> Color32 {
    if share < 0.2 { theme::DANGER } else { Color32::WHITE }
}

fn paint_caption(pen: Pen, event: Event, age: f32, values: &[u8; EGGS]) {
    let pen = pen.faded(phase(1.0 - age, 0.0, 0.3));
    let (text, colour) = match event {
        Event::Scored { team, egg } => {
            for fleck in 0..14 {
                let (x, y) =
                    polar(TAU * noise(fleck), (1.0 + 2.5 * noise(fleck + 40)) * age.sqrt());
                let colour = [seat_colour(team), art::GOLD, Color32::WHITE][fleck % 3];
                pen.part((x, y + 1.5 * age * age), 0.18).turned(age * 9.0 + fleck as f32).slab(
                    CENTRE,
                    (1.0, 0.6),
                    0.0,
                    colour,
                );
            }
            (format!("+{}", values[egg]), seat_colour(team))
        }
        Event::Unscored { egg, .. } => (format!("-{}", values[egg]), theme::DANGER),
        Event::Robbed { robber, victim, .. } if team_of(robber) == team_of(victim) => return,
        Event::Robbed { robber, .. } => {
            (t!("eggs.captions.robbed").into(), seat_colour(team_of(robber)))
        }
        Event::Lost { .. } => (t!("eggs.captions.lost").into(), Color32::WHITE),
    };
    pen.shout((0.0, -2.6 - 1.4 * ease(age)), 1.25, &text, colour);
}
