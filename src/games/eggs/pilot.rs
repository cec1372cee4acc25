//! Leads a team for a person: they steer one bird, a bot plays the other three, and the
//! last few centimetres of a grab or a drop are done for them.

use super::bots::movement::Situation;
use super::bots::{self, Easy, Hard, Normal};
use super::decision::{Order, Orders};
use super::map::{GOAL_HALF_WIDTH, GOAL_LINE, Goal};
use super::rules::Rules;
use super::state::{State, Status};
use super::vector::Vector;
use super::{EGGS, Eggs, TEAM_SIZE, members, team_of};
use crate::game_api::{Bot, Level, Rng, Seat};

/// The seed of the bots that help a person. It is fixed, since a board never sees the match's.
pub const HELPER_SEED: u64 = 0;
/// An egg this near is gone for when the key is pressed.
pub const GRAB_HELP: f64 = 2.5;
/// From this far in front of the goal line, a drop means "put it in the goal".
const DROP_HELP: f64 = 3.0;
const GRAB_HELP_ROUNDS: u32 = 30;
const DROP_HELP_ROUNDS: u32 = 100;
/// In a tug of war people hammer the key, and do not mean to drop what they have just won.
const MASHING_ROUNDS: u32 = 7;

/// What the person's keys say.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct KeyState {
    pub direction: Vector,
    pub sprint: bool,
    /// The key to grab or drop has gone down.
    pub act: bool,
    /// That key is being held, which waits for an egg to come near.
    pub reaching: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Help {
    Grab(usize),
    Deliver,
}

/// The bot that plays the birds which the person does not steer.
enum Teammates {
    Easy(Box<Easy>),
    Normal(Box<Normal>),
    Hard(Box<Hard>),
    /// This bot shares out no jobs, so it need not know which bird is steered.
    Planless(Box<dyn Bot<Eggs>>),
}

impl Teammates {
    fn new(level: Level, rules: Rules, team: Seat, seed: u64) -> Self {
        let rng = Rng::for_seat(seed, team);
        match level {
            Level::Idle | Level::Random => Self::Planless(bots::new(level, rules, team, rng)),
            Level::Easy => Self::Easy(Easy::new(rules, team, rng).into()),
            Level::Normal => Self::Normal(Normal::new(rules, team, rng).into()),
            Level::Hard => Self::Hard(Hard::new(rules, team, rng).into()),
            Level::Sparring(style) => {
                Self::Normal(Normal::sparring(style, rules, team, rng).into())
            }
        }
    }

    fn orders_except(&mut self, state: &State, steered: usize) -> Orders {
        match self {
            Self::Easy(bot) => bot.orders_except(state, Some(steered)),
            Self::Normal(bot) => bot.orders_except(state, Some(steered)),
            Self::Hard(bot) => bot.orders_except(state, Some(steered)),
            Self::Planless(bot) => bot.decide(state),
        }
    }
}

pub struct Pilot {
    rules: Rules,
    team: Seat,
    teammates: Teammates,
    slot: usize,
    /// What is being done for the person, and the round in which it is given up.
    help: Option<(Help, u32)>,
    /// The key that is being held was pressed to drop, and must not grab the egg back.
    holding_since_drop: bool,
    empty_handed_in: Option<u32>,
    last_direction: Vector,
    before: Option<State>,
}

impl Pilot {
    pub fn new(rules: Rules, team: Seat, seed: u64) -> Self {
        Self {
            rules,
            team,
            teammates: Teammates::new(Level::Normal, rules, team, seed),
            slot: 0,
            help: None,
            holding_since_drop: false,
            empty_handed_in: None,
            last_direction: Goal(team).axis(),
            before: None,
        }
    }

    pub fn set_teammates(&mut self, level: Level, seed: u64) {
        self.teammates = Teammates::new(level, self.rules, self.team, seed);
    }

    pub fn steered(&self) -> usize {
        members(self.team).start + self.slot
    }

    pub fn switch(&mut self) {
        (self.slot, self.help) = ((self.slot + 1) % TEAM_SIZE, None);
    }

    /// The egg that the key would go for.
    pub fn target(&self, state: &State) -> Option<usize> {
        let bird = state.birds[self.steered()];
        let option = |egg: usize| {
            let distance = state.egg_position(egg)?.distance(bird.position);
            let is_friends = state.holder(egg).is_some_and(|carrier| team_of(carrier) == self.team);
            // A team-mate's egg is taken only if there is no other.
            (distance <= GRAB_HELP && bird.egg.is_none())
                .then_some((distance + if is_friends { GRAB_HELP } else { 0.0 }, egg))
        };
        (0..EGGS).filter_map(option).min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, egg)| egg)
    }

    /// Whether the key would put the egg in the goal.
    pub fn can_score(&self, state: &State) -> bool {
        let bird = state.birds[self.steered()];
        let local = Goal(self.team).local(bird.position);
        bird.egg.is_some()
            && local.x > GOAL_LINE - DROP_HELP
            && local.y.abs() < GOAL_HALF_WIDTH + 1.0
    }

    pub fn orders(&mut self, state: &State, key_state: KeyState) -> Orders {
        let mut orders = self.teammates.orders_except(state, self.steered());
        let (rules, before) = (self.rules, self.before.replace(*state));
        orders[self.slot] =
            self.order_for_keys(&Situation::new(state, before.as_ref(), &rules), key_state);
        orders
    }

    fn order_for_keys(&mut self, situation: &Situation, key_state: KeyState) -> Order {
        let (state, id) = (situation.state, self.steered());
        let bird = state.birds[id];
        let steering = key_state.direction != Vector::ZERO;
        if steering {
            self.last_direction = key_state.direction;
        }
        if bird.egg.is_none() {
            self.empty_handed_in = Some(state.round);
        }
        let still_grabbing =
            self.empty_handed_in.is_some_and(|round| state.round - round < MASHING_ROUNDS);
        let drops =
            key_state.act && bird.egg.is_some() && (!still_grabbing || self.can_score(state));
        self.holding_since_drop =
            drops || self.holding_since_drop && key_state.reaching && !key_state.act;
        let mut order = if steering {
            Order::go(key_state.direction, key_state.sprint)
        } else {
            Order::default()
        };

        if drops && self.can_score(state) {
            self.help = Some((Help::Deliver, state.round + DROP_HELP_ROUNDS));
        } else if drops {
            order.drop = situation.find_drop(id, self.last_direction.angle(), |_| true);
        } else if let Some(egg) = self
            .target(state)
            .filter(|_| key_state.act || key_state.reaching && !self.holding_since_drop)
        {
            let taken_from_friend =
                state.holder(egg).is_some_and(|carrier| team_of(carrier) == self.team);
            if key_state.act || !taken_from_friend {
                self.help = Some((Help::Grab(egg), state.round + GRAB_HELP_ROUNDS));
            }
        }

        let towards = |help| match (help, bird.egg) {
            (Help::Deliver, Some(_)) => Some(Goal(self.team).axis()),
            (Help::Grab(egg), None) => {
                Some((state.egg_position(egg)? - bird.position).normalised())
            }
            _ => None,
        };
        // Steering away calls the help off, but not in the round in which it was asked for.
        let still_wanted = |&(help, until): &(Help, u32)| {
            let agrees = |towards: Vector| {
                key_state.act || towards.dot(key_state.direction.normalised()) > -0.5
            };
            state.round < until && towards(help).is_some_and(agrees)
        };
        self.help = self.help.filter(still_wanted);
        match self.help {
            _ if bird.status == Status::Slipped => order,
            Some((Help::Deliver, _)) => situation.deliver(id),
            Some((Help::Grab(egg), _)) => situation.fetch(
                id,
                egg,
                (key_state.sprint || state.holder(egg).is_some()) && bird.stamina > 0.45,
            ),
            None => order,
        }
    }
}
