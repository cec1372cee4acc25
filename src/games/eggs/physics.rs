//! The Box2D world. Bodies are made in the judge's order and with its exact numbers, since the
//! game is chaotic and any difference grows.

use std::cell::RefCell;
use std::rc::Rc;

use box2d_rs::b2_body::{B2body, B2bodyDef, B2bodyType, BodyPtr};
use box2d_rs::b2_collision::{B2manifold, B2worldManifold};
use box2d_rs::b2_contact::B2contactDynTrait;
use box2d_rs::b2_fixture::B2fixtureDef;
use box2d_rs::b2_math::{B2vec2, b2_dot};
use box2d_rs::b2_shape::B2massData;
use box2d_rs::b2_world::{B2world, B2worldPtr};
use box2d_rs::b2_world_callbacks::B2contactListener;
use box2d_rs::b2rs_common::UserDataType;
use box2d_rs::shapes::b2_chain_shape::B2chainShape;
use box2d_rs::shapes::b2_circle_shape::B2circleShape;

use super::rules::{BIRD_RADIUS, EGG_RADIUS, Rules, TICKS_PER_SECOND};
use super::state::State;
use super::vector::Vector;
use super::{EGGS, map};

/// Slower than this, two bodies that meet are grazing rather than closing.
const CLOSING_SPEED: f32 = 0.01;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum BodyId {
    #[default]
    Wall,
    Bird(usize),
    Egg(usize),
}

#[derive(Clone, Default)]
struct BodyData;

impl UserDataType for BodyData {
    type Fixture = ();
    type Body = BodyId;
    type Joint = ();
}

type Body = BodyPtr<BodyData>;

/// A contact that trips a bird, and what it was with.
#[derive(Clone, Copy, Debug)]
pub struct Trip {
    pub bird: usize,
    pub on: BodyId,
}

/// The physical properties of a bird or an egg.
struct Disc {
    radius: f64,
    mass: f32,
    inertia: f32,
    friction: f32,
    linear_damping: f32,
}

struct Listener {
    on_impact: bool,
    while_touching: bool,
    trips: Vec<Trip>,
}

pub struct Physics {
    world: B2worldPtr<BodyData>,
    listener: Rc<RefCell<Listener>>,
    birds: Vec<Body>,
    eggs: [Option<Body>; EGGS],
    rules: Rules,
}

impl Physics {
    pub fn new(state: &State, rules: Rules) -> Self {
        let world = B2world::new(B2vec2::zero());
        let listener = Rc::new(RefCell::new(Listener {
            on_impact: rules.slip_on_impact,
            while_touching: rules.slip_on_impact && rules.slip_while_touching,
            trips: Vec::new(),
        }));
        world.borrow_mut().set_contact_listener(listener.clone());
        let mut physics =
            Self { world, listener, birds: Vec::new(), eggs: Default::default(), rules };
        physics.build_wall();
        for (id, bird) in state.birds.iter().enumerate() {
            let body = physics.add_disc(BodyId::Bird(id), bird.position);
            physics.birds.push(body);
        }
        for (id, egg) in state.eggs.iter().enumerate().filter(|(_, egg)| egg.on_ground) {
            physics.put_egg(id, egg.position);
        }
        physics
    }

    fn fixture(&self) -> B2fixtureDef<BodyData> {
        // Box2D would otherwise leave slow collisions inelastic.
        let threshold = if self.rules.restitution > 0.0 { 0.0 } else { 1.0 };
        B2fixtureDef {
            restitution: self.rules.restitution,
            restitution_threshold: threshold,
            ..B2fixtureDef::default()
        }
    }

    fn build_wall(&self) {
        let mut chain = B2chainShape::default();
        chain.create_loop(&map::WALL.iter().copied().map(to_box2d).collect::<Vec<_>>());
        let definition = B2bodyDef { user_data: Some(BodyId::Wall), ..B2bodyDef::default() };
        let wall = B2world::create_body(self.world.clone(), &definition);
        B2body::create_fixture(
            wall,
            &B2fixtureDef { shape: Some(Rc::new(RefCell::new(chain))), ..self.fixture() },
        );
    }

    fn add_disc(&self, id: BodyId, position: Vector) -> Body {
        let Disc { radius, mass, inertia, friction, linear_damping } = match id {
            BodyId::Egg(_) => Disc {
                radius: EGG_RADIUS,
                mass: 30.0,
                inertia: 1.8375,
                friction: 0.25,
                linear_damping: self.rules.egg_damping,
            },
            _ => Disc {
                radius: BIRD_RADIUS,
                mass: 50.0,
                inertia: 1.44,
                friction: 0.0,
                linear_damping: 0.0,
            },
        };
        let definition = B2bodyDef {
            body_type: B2bodyType::B2DynamicBody,
            position: to_box2d(position),
            linear_damping,
            user_data: Some(id),
            ..B2bodyDef::default()
        };
        let body = B2world::create_body(self.world.clone(), &definition);
        let mut circle = B2circleShape::default();
        circle.base.m_radius = radius as f32;
        let shape = Rc::new(RefCell::new(circle));
        B2body::create_fixture(
            body.clone(),
            &B2fixtureDef { shape: Some(shape), friction, ..self.fixture() },
        );
        body.borrow_mut().set_mass_data(&B2massData { mass, center: B2vec2::zero(), i: inertia });
        body
    }

    pub fn put_egg(&mut self, egg: usize, position: Vector) {
        self.eggs[egg] = Some(self.add_disc(BodyId::Egg(egg), position));
    }

    /// Ends the egg's contacts, which may trip somebody.
    pub fn lift_egg(&mut self, egg: usize) {
        if let Some(body) = self.eggs[egg].take() {
            self.world.borrow_mut().destroy_body(body);
        }
    }

    pub fn step(&mut self) {
        self.world.borrow_mut().step(1.0 / TICKS_PER_SECOND as f32, 10, 8);
    }

    pub fn take_trips(&mut self) -> Vec<Trip> {
        std::mem::take(&mut self.listener.borrow_mut().trips)
    }

    pub fn egg_position(&self, egg: usize) -> Option<Vector> {
        Some(from_box2d(self.eggs[egg].as_ref()?.borrow().get_position()))
    }

    pub fn position(&self, bird: usize) -> Vector {
        from_box2d(self.birds[bird].borrow().get_position())
    }

    pub fn velocity(&self, bird: usize) -> Vector {
        from_box2d(self.birds[bird].borrow().get_linear_velocity())
    }

    pub fn set_velocity(&mut self, bird: usize, velocity: Vector) {
        self.birds[bird].borrow_mut().set_linear_velocity(to_box2d(velocity));
    }
}

fn to_box2d(vector: Vector) -> B2vec2 {
    let [x, y] = vector.to_f32();
    B2vec2::new(x, y)
}

fn from_box2d(vector: B2vec2) -> Vector {
    [vector.x, vector.y].into()
}

fn bodies(contact: &dyn B2contactDynTrait<BodyData>) -> [Body; 2] {
    let contact = contact.get_base();
    [contact.get_fixture_a(), contact.get_fixture_b()].map(|fixture| fixture.borrow().get_body())
}

fn body_ids(pair: &[Body; 2]) -> [BodyId; 2] {
    pair.each_ref().map(|body| body.borrow().get_user_data().unwrap_or_default())
}

impl Listener {
    /// Returns the bodies of the birds among `pair`.
    fn trip<'a>(&mut self, pair: &'a [Body; 2]) -> Vec<&'a Body> {
        let body_ids = body_ids(pair);
        let mut tripped = Vec::new();
        for side in [0, 1] {
            if let BodyId::Bird(bird) = body_ids[side] {
                self.trips.push(Trip { bird, on: body_ids[1 - side] });
                tripped.push(&pair[side]);
            }
        }
        tripped
    }

    /// The bird is stopped only after the step, so that the other body gets its impulse.
    fn trip_if_closing(&mut self, contact: &dyn B2contactDynTrait<BodyData>) {
        let mut manifold = B2worldManifold::default();
        contact.get_base().get_world_manifold(&mut manifold);
        let pair = bodies(contact);
        let approach =
            pair[0].borrow().get_linear_velocity() - pair[1].borrow().get_linear_velocity();
        if b2_dot(approach, manifold.normal) > CLOSING_SPEED {
            self.trip(&pair);
        }
    }
}

impl B2contactListener<BodyData> for Listener {
    fn begin_contact(&mut self, contact: &mut dyn B2contactDynTrait<BodyData>) {
        if self.on_impact {
            self.trip_if_closing(contact);
        }
    }

    /// Box2D calls this in every step of a contact. A dropped egg is exactly tangent to its
    /// dropper, so rounding decides whether their contact has begun already.
    fn pre_solve(&mut self, contact: &mut dyn B2contactDynTrait<BodyData>, _: &B2manifold) {
        let is_egg = |id: &BodyId| matches!(id, BodyId::Egg(_));
        if self.while_touching && body_ids(&bodies(contact)).iter().any(is_egg) {
            self.trip_if_closing(contact);
        }
    }

    /// The judge stops the bird here and now, before the same step's solver runs.
    fn end_contact(&mut self, contact: &mut dyn B2contactDynTrait<BodyData>) {
        if !self.on_impact {
            for body in self.trip(&bodies(contact)) {
                body.borrow_mut().set_linear_velocity(B2vec2::zero());
            }
        }
    }
}
