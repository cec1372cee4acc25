//! A Golden Eggs starter: each bird fetches the nearest egg and carries it home.
//!
//! Try it:  pentarena play eggs path/to/this/folder
//!
//! Some things that it does not do yet: prefer valuable eggs, steer round other birds, rob a
//! carrier, raid a rival's goal, or guard its own.

mod client;
mod draw;
mod json;
mod vector;
mod wire;

use std::process::ExitCode;

use client::{ARENA_RADIUS, Bird, Egg, Order, REACH, State, TEAM_SIZE, WALK_STEP, goal_angle};
use vector::Vector;

fn main() -> ExitCode {
    client::run(decide)
}

/// Called once a round, for the orders of our four birds.
fn decide(state: &State) -> [Order; TEAM_SIZE] {
    // Eggs by the wall or in a goal are slow to reach, so they are left alone.
    let is_easy = |egg: &&Egg| egg.holder.is_none() && egg.position.length() < ARENA_RADIUS - 1.0;
    let mut unclaimed: Vec<&Egg> = state.eggs.iter().filter(is_easy).collect();

    state.my_birds().map(|bird| {
        if bird.egg.is_some() {
            return deliver(&bird);
        }
        let distance = |egg: &Egg| egg.position.distance(bird.position);
        // The nearest goes last, where it is taken off the list so that no other bird chases it.
        unclaimed.sort_by(|a, b| distance(b).total_cmp(&distance(a)));
        unclaimed.pop().map_or(Order::STOP, |egg| fetch(&bird, egg))
    })
}

fn fetch(bird: &Bird, egg: &Egg) -> Order {
    // To watch the plan in the viewer, add:  draw::line(bird.position, egg.position);
    let way = egg.position - bird.position;
    let distance = way.length();
    let stop_at = REACH - 0.05;
    if distance <= REACH {
        Order { grab: Some(egg.id), ..Order::STOP }
    } else if distance < stop_at + WALK_STEP {
        // Walking into an egg trips the bird, so the last step slants to end just within reach.
        // The law of cosines gives the angle.
        let cosine =
            (distance.powi(2) + WALK_STEP.powi(2) - stop_at.powi(2)) / (2.0 * distance * WALK_STEP);
        Order::walk(way.rotated(cosine.min(1.0).acos()))
    } else if distance > 2.0 && bird.stamina > 1.0 {
        Order::run(way)
    } else {
        Order::walk(way)
    }
}

fn deliver(bird: &Bird) -> Order {
    let homeward = goal_angle(bird.id.team);
    // Each bird has its own lane into the goal, so that they do not collide.
    let lane = Vector::new(ARENA_RADIUS + 3.0, 2.0 * bird.id.slot as f64 - 3.0).rotated(homeward);
    let is_home = bird.position.length() > ARENA_RADIUS;
    // The egg is dropped to one side, out of the bird's own way.
    Order { drop: is_home.then_some(homeward + 1.2), ..Order::walk(lane - bird.position) }
}
