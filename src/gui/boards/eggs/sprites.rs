//! The birds and eggs between two ticks.

use std::f32::consts::{PI, TAU};

use egui::{Color32, Painter, Pos2, Vec2, vec2};

use super::art::{self, Pose};
use super::impacts::{self, Impacts};
use super::input::InputState;
use super::objectives::{Focus, metres_between};
use super::projection::to_world;
use super::{markers, terrain};
use crate::games::eggs::frame::Tick;
use crate::games::eggs::map::is_in_sand;
use crate::games::eggs::rules::{SLIP_TICKS, TICKS_PER_SECOND, WALK_SPEED};
use crate::games::eggs::{BIRDS, EGGS, Eggs, team_of};
use crate::gui::boards::Scene;
use crate::gui::camera::Camera;
use crate::gui::pen::{CENTRE, Pen, ease, noise, phase, polar};

const DOWN_SECONDS: f32 = SLIP_TICKS as f32 / TICKS_PER_SECOND as f32;
/// How far above its carrier an egg is drawn, in a bird's radii.
const CARRYING_HEIGHT: f32 = 1.8;

#[derive(Clone, Copy, Default)]
struct Bird {
    position: Pos2,
    facing: Vec2,
    /// In metres a second.
    speed: f32,
    /// Metres walked, which drive the waddle.
    stride: f32,
    /// While it is down, the share of its time on the ground that has passed.
    down: Option<f32>,
}

#[derive(Clone, Copy, Default)]
struct Egg {
    position: Pos2,
    /// In the world's units a second, while it rolls.
    velocity: Vec2,
    /// This is 0 on the ground and 1 over a bird's head.
    lift: f32,
}

#[derive(Default)]
pub struct Sprites {
    birds: [Bird; BIRDS],
    eggs: [Egg; EGGS],
    tick: Option<Tick>,
    /// The match's own time, so that all this pauses and hurries with the playback.
    clock: f32,
    /// How far that clock has moved since the redraw before.
    elapsed: f32,
}

/// A bird's radius in points. At their true size birds would be specks, so they are drawn larger.
pub fn size(camera: Camera) -> f32 {
    (camera.scale * 0.5).clamp(14.0, 34.0).round()
}

impl Sprites {
    pub fn position(&self, bird: usize) -> Pos2 {
        self.birds[bird].position
    }

    pub fn egg_position(&self, egg: usize) -> Pos2 {
        self.eggs[egg].position
    }

    pub fn lying_eggs(&self) -> impl Iterator<Item = Pos2> {
        (0..EGGS)
            .filter(|&egg| self.tick.is_some_and(|tick| tick.is_lying(egg)))
            .map(|egg| self.egg_position(egg))
    }

    pub fn clock(&self) -> f32 {
        self.clock
    }

    /// Whether the match is moving forwards, and not hurrying.
    pub fn is_at_normal_pace(&self) -> bool {
        self.elapsed > 0.0 && self.elapsed < 0.06
    }

    pub fn update(&mut self, scene: &Scene<Eggs>, input: &InputState, impacts: &Impacts) {
        let (ticks, earlier) = (&scene.after.ticks, scene.before.last());
        let place = scene.progress * ticks.len() as f32;
        let index = (place as usize).min(ticks.len() - 1);
        let (from, to) = (index.checked_sub(1).map_or(earlier, |i| &ticks[i]), &ticks[index]);
        let share = place - index as f32;
        let clock = impacts::time_of(scene.after, scene.progress);
        (self.elapsed, self.clock, self.tick) = (clock - self.clock, clock, Some(*to));

        for (id, egg) in self.eggs.iter_mut().enumerate() {
            let (start, end) = (to_world(from.eggs[id]), to_world(to.eggs[id]));
            let lift = |tick: &Tick| f32::from(tick.holder(id).is_some());
            let has_changed_hands = earlier.holder(id) != to.holder(id);
            let is_rolling = !has_changed_hands && to.is_lying(id);
            *egg = Egg {
                position: match has_changed_hands {
                    true => to_world(earlier.eggs[id]).lerp(end, scene.progress),
                    false => start.lerp(end, share),
                },
                velocity: (end - start) * if is_rolling { TICKS_PER_SECOND as f32 } else { 0.0 },
                lift: egui::lerp(lift(earlier)..=lift(to), scene.progress),
            };
        }
        for (id, bird) in self.birds.iter_mut().enumerate() {
            let (start, end) = (to_world(from.birds[id]), to_world(to.birds[id]));
            let speed = metres_between(start, end) * TICKS_PER_SECOND as f32;
            bird.position = start.lerp(end, share);
            // A steered bird turns and steps off at once, ahead of the next decision.
            let key_direction = input.direction_of(id).filter(|_| !to.has_slipped(id));
            let heading = key_direction.or((speed > 0.1).then(|| (end - start).normalized()));
            bird.facing = heading.unwrap_or(bird.facing);
            bird.speed = speed.max(if key_direction.is_some() { 0.5 } else { 0.0 });
            bird.stride += bird.speed.max(1.2) * self.elapsed.clamp(0.0, 0.1);
            let down = |seconds: f32| (seconds / DOWN_SECONDS).min(1.0);
            bird.down = to.has_slipped(id).then(|| impacts.since_fall(id, clock).map_or(1.0, down));
        }
    }

    pub fn paint(
        &self,
        painter: &Painter,
        camera: Camera,
        scene: &Scene<Eggs>,
        input: &InputState,
        focuses: &[Focus],
    ) {
        let Some(tick) = &self.tick else { return };
        let (size, time) = (size(camera), scene.ambient_time() as f32);
        let pen = |point: Pos2| Pen::new(painter, camera.to_screen(point), size);
        for focus in focuses {
            markers::paint_underfoot(pen(focus.position), focus, time);
        }
        for egg in input.targets() {
            let (pen, radius) = (pen(self.egg_position(egg)), 1.6 + 0.12 * (time * 10.0).sin());
            pen.ring(CENTRE, radius, 0.22, Color32::WHITE);
        }

        // An egg sorts with its carrier, and is drawn just after it.
        let birds = (0..BIRDS).map(|id| (self.position(id), id));
        let eggs = (0..EGGS).map(|egg| {
            let position = tick.holder(egg).map_or(self.egg_position(egg), |id| self.position(id));
            (position, BIRDS + egg)
        });
        let seen = camera.visible().expand(4.0 * size / camera.scale);
        let mut things = Vec::from_iter(birds.chain(eggs).filter(|(at, _)| seen.contains(*at)));
        things.sort_by(|a, b| a.0.y.total_cmp(&b.0.y));
        for (position, thing) in things {
            match thing.checked_sub(BIRDS) {
                Some(egg) => self.paint_egg(pen(self.egg_position(egg)), egg, tick, scene),
                None => self.paint_bird(pen(position), thing, tick, scene.settings.reduced_motion),
            }
        }
        for focus in focuses {
            markers::paint_overhead(pen(focus.position), focus, tick, time);
        }
    }

    fn paint_egg(&self, pen: Pen, id: usize, tick: &Tick, scene: &Scene<Eggs>) {
        let Egg { position, velocity, lift } = self.eggs[id];
        let (value, speed) = (Some(scene.after.values[id]), velocity.length());
        if let Some(carrier) = tick.holder(id) {
            let waddle = self.birds[carrier].waddle();
            let at = (waddle * 0.2, -CARRYING_HEIGHT * lift - waddle.abs() * 0.2);
            return art::egg(pen.part(at, 1.0).turned(waddle * 0.12), value);
        }
        let pen = pen.faded(if tick.is_lost(id) { 0.3 } else { 1.0 });
        pen.oval((0.15, 0.85), (0.9, 0.32), art::SHADOW);
        if speed > 1.0 {
            let (trail, length) = (pen.turned(velocity.angle()), (speed * 1.1).min(6.0));
            trail.faded(0.7).polygon(&[(0.0, -0.7), (0.0, 0.7), (-length, 0.0)], art::SHINE);
        }
        let roll = phase(speed, 0.1, 1.5) * (3.0 * (position.x + position.y)).sin();
        art::egg(pen.part((0.0, -CARRYING_HEIGHT * lift), 1.0).turned(0.6 * roll), value);
        let twinkle = (scene.ambient_time() as f32 * 0.45 + noise(id)).fract() / 0.2;
        if twinkle < 1.0 && !scene.settings.reduced_motion {
            pen.part((0.55, -0.7), 0.7 * (twinkle * PI).sin()).star(4, 0.28, Color32::WHITE);
        }
    }

    fn paint_bird(&self, pen: Pen, id: usize, tick: &Tick, is_calm: bool) {
        let bird @ Bird { facing, speed, stride, down, .. } = self.birds[id];
        pen.oval((0.15, 0.9), (1.0, 0.34), art::SHADOW);
        let is_sprinting = speed > WALK_SPEED as f32 * 1.2 && down.is_none();
        let is_wading = speed > 0.1 && is_in_sand(tick.birds[id].into());
        if is_sprinting || is_wading {
            let (reach, colour) =
                if is_wading { (0.9, terrain::DARK_SAND) } else { (2.6, art::CREAM) };
            for puff in 0..3 {
                let age = (stride * 0.8 + puff as f32 / 3.0).fract();
                let at = -facing * (0.7 + age * reach) + vec2(0.0, 0.7 - age * 0.4);
                pen.disc(at.into(), 0.38 * (age * PI).sin(), colour);
            }
        }
        let waddle = bird.waddle();
        let lean = if is_sprinting { 0.3 * facing.x } else { 0.0 };
        let mut body = pen.part((0.0, -waddle.abs() * 0.16), 1.0).turned(lean);
        if let Some(down) = down {
            let flight = if is_calm { 1.0 } else { phase(down, 0.0, 0.3) };
            let bounce = 0.35 * (phase(down, 0.3, 0.45) * PI).sin() * f32::from(!is_calm);
            let turn = ease(flight) * 2.5 * PI - ease(phase(down, 0.88, 1.0)) * 0.5 * PI;
            let height = 2.0 * (flight * PI).sin() + bounce;
            body = pen.part((0.0, 0.15 * flight - height), 1.0).turned(turn.copysign(facing.x));
        }
        let (carrying, dazed) = (tick.held_by(id).is_some(), down.is_some());
        art::bird(body, team_of(id), Pose { facing, waddle, carrying, dazed });
        if down.is_some_and(|down| down > 0.25) {
            for star in 0..3 {
                let spin = if is_calm { 0.5 } else { self.clock * 7.0 };
                let (x, y) = polar(spin + TAU * star as f32 / 3.0, 1.15);
                pen.part((x, -1.15 + y * 0.3), 0.4).star(4, 0.45, art::SHINE);
            }
        }
    }
}

impl Bird {
    fn waddle(&self) -> f32 {
        if self.speed > 0.1 && self.down.is_none() { (self.stride * 7.0).sin() } else { 0.0 }
    }
}
