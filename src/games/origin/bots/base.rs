//! A base: gathers its scouts' news, builds, and bids.

use super::Moment;
use super::news::Sighting;
use crate::game::Style;
use crate::games::origin::orders::{Order, Works};
use crate::games::origin::piece::{Cell, Piece};
use crate::games::origin::rules::{INVASION_TAX, Kind, MINER_PAYS_FROM, base_income, miner_income};
use crate::games::origin::turn::{Build, Turn};

/// Fewer and larger units waste less on invasions, and leave room to move.
const ROUNDS_BETWEEN_BUILDS: u32 = 9;
/// After sending a soldier, news of its target is stale for this long.
const CAMPAIGN_ROUNDS: u32 = 70;

#[derive(Default)]
pub struct Mind {
    builds: u32,
    last_build: u32,
    /// With the round from which each is worth a soldier again.
    targets: Vec<(Sighting, u32)>,
    /// Where its latest soldier was sent.
    announced: Option<Sighting>,
    /// What it thinks a point costs.
    price: f64,
    bid: i64,
    points: u32,
}

impl Mind {
    pub fn play(&mut self, moment: &mut Moment) -> Turn {
        let (view, me) = (moment.view, moment.view.me);
        self.gather_news(moment);
        let unordered = Works::default();
        let works = if let Some(Order::Works(works)) = &view.order { works } else { &unordered };
        let foes =
            view.sensed.iter().filter(|other| other.team != me.team && other.kind == Kind::Soldier);
        let threat: i64 = foes.map(|foe| (foe.energy - INVASION_TAX).max(0)).sum();
        // Where miners cannot live among guards, the base's own energy is its only defence.
        let reserve =
            if moment.rules.unmasking { (70 + i64::from(view.round) / 2).min(200) } else { 0 };
        let spare = me.energy
            - if moment.skilled {
                reserve + if threat < me.energy { threat } else { 0 }
            } else {
                0
            };

        let wanted = match works.queue.first() {
            _ if !view.is_ready() => None,
            Some(&next) => Some(next).filter(|next| next.1 <= me.energy),
            None if works.saving => None,
            None => self.choose(moment, spare).filter(|next| (1..=spare).contains(&next.1)),
        };
        let aim = self
            .announced
            .filter(|_| wanted.is_some_and(|next| next.0 == Kind::Soldier))
            .map(|target| target.cell);
        let site = |cell: Cell, ground: f64| {
            1.0 / ground + aim.map_or(0.0, |aim| f64::from(cell.distance(aim)).sqrt())
        };
        let build =
            wanted.and_then(|(kind, energy)| Some(Build(kind, moment.best_step(site)?, energy)));
        if build.is_some() {
            (self.builds, self.last_build) = (self.builds + 1, view.round);
        }
        let spent = build.map_or(0, |build| build.2);
        let own_bid =
            self.bid(moment, spare - spent + if moment.skilled { reserve / 2 } else { 0 });
        self.bid = works.bid.unwrap_or(own_bid).min(me.energy - spent);
        Turn {
            build,
            charge: (self.bid > 0).then_some(self.bid),
            flag: Some(Sighting::flag(self.announced)),
            ..Turn::default()
        }
    }

    fn gather_news(&mut self, Moment { view, .. }: &Moment) {
        let news = |other: &Piece| match (other.team == view.me.team, other.kind) {
            (true, Kind::Drone) => Sighting::read(other.flag),
            (false, Kind::Base) => Some(Sighting::of(other)),
            _ => None,
        };
        for sighting in
            view.sensed.iter().filter_map(news).filter(|sighting| sighting.cell != view.me.cell)
        {
            match self.targets.iter_mut().find(|known| known.0.cell == sighting.cell) {
                Some(known) if known.1 <= view.round => *known = (sighting, 0),
                Some(_) => {}
                None => self.targets.push((sighting, 0)),
            }
        }
        // A target that nobody reports again has probably been taken.
        self.targets.retain(|&(_, stale_until)| stale_until == 0 || view.round < stale_until + 5);
    }

    fn choose(&mut self, moment: &mut Moment, spare: i64) -> Option<(Kind, i64)> {
        let (view, rules) = (moment.view, moment.rules);
        let is_foe = |other: &&Piece| other.team != view.me.team && other.kind == Kind::Drone;
        let guards = view
            .sensed
            .iter()
            .filter(|other| other.team == view.me.team && other.kind == Kind::Soldier)
            .count();
        let raider = view
            .sensed
            .iter()
            .filter(is_foe)
            .map(|drone| drone.defence)
            .max()
            .filter(|_| rules.analysis_works && guards < 3);
        let is_opening = self.builds < 6;
        let pause = ROUNDS_BETWEEN_BUILDS / if moment.style.is_some() { 2 } else { 1 };
        if !is_opening && view.round < self.last_build + pause {
            return None;
        }
        let cost = |target: &Sighting| {
            target.energy * if target.is_neutral { 1 } else { 2 }
                + 60
                + 20 * base_income(view.round)
        };
        let campaigns = moment.style != Some(Style::Turtle);
        let open =
            self.targets.iter_mut().filter(|(_, stale_until)| campaigns && *stale_until == 0);
        let cheapest = open
            .min_by_key(|(target, _)| cost(target) + i64::from(target.cell.distance(view.me.cell)));
        if let Some((target, stale_until)) =
            cheapest.filter(|(target, _)| cost(target) <= spare && !is_opening)
        {
            (self.announced, *stale_until) = (Some(*target), view.round + CAMPAIGN_ROUNDS);
            return Some((Kind::Soldier, cost(target).max(spare * 2 / 3)));
        }
        if let Some(defence) = raider.filter(|_| moment.skilled && self.builds % 2 == 1) {
            return Some((Kind::Soldier, (2 * defence + 16).min(spare)));
        }
        let will_pay = view.round + 2 * MINER_PAYS_FROM < rules.rounds;
        let is_watched = view.sensed.iter().any(|other| other.kind.is_fooled());
        let savings = if view.round > 150 { spare / 4 } else { 0 };
        let miner = Some((Kind::Miner, thrifty(spare - savings)))
            .filter(|&(_, energy)| will_pay && energy >= 41 && !(rules.unmasking && is_watched));
        match self.builds % 6 {
            _ if !moment.skilled => {
                let kind =
                    [Kind::Miner, Kind::Soldier, Kind::Soldier, Kind::Drone][moment.dice.below(4)];
                Some((
                    kind,
                    if kind == Kind::Drone { 5 } else { 40 + moment.dice.below(40) as i64 },
                ))
            }
            _ if is_opening && self.builds > 0 => Some((Kind::Drone, 1)),
            turn if moment.style == Some(Style::Rush) && turn > 0 => {
                self.announced =
                    self.targets.iter().map(|known| known.0).min_by_key(|target| target.is_neutral);
                Some((Kind::Soldier, spare.max(100)))
            }
            turn if moment.style == Some(Style::Thief) && turn % 3 > 0 => {
                Some((Kind::Drone, 1 + spare / 60))
            }
            1 | 3 if moment.style == Some(Style::Turtle) && rules.analysis_works => {
                Some((Kind::Soldier, 16 + spare / 30))
            }
            2 if rules.analysis_works || self.builds % 12 == 2 => {
                Some((Kind::Drone, 1 + spare / 40))
            }
            4 if rules.analysis_works => Some((Kind::Soldier, 20 + spare / 30)),
            _ => miner,
        }
    }

    /// Just enough to have won last time, within a budget that grows as the end nears.
    fn bid(&mut self, moment: &mut Moment, spare: i64) -> i64 {
        let (view, rounds) = (moment.view, moment.rules.rounds);
        let won = std::mem::replace(&mut self.points, view.points) < view.points;
        if !moment.skilled {
            return moment.dice.below(4).min(spare.max(0) as usize) as i64;
        }
        if self.bid > 0 {
            self.price = if won { self.price * 0.96 } else { self.bid as f64 * 1.3 + 1.0 };
        }
        let (left, needed) =
            (rounds + 1 - view.round, (rounds / 2 + 1).saturating_sub(view.points));
        let share = match needed * 100 / left {
            0 if needed == 0 => return 0,
            ..=70 if moment.rules.unmasking => 200,
            ..=62 if view.round * 3 < rounds => 60,
            ..=75 => 25,
            _ => 8,
        };
        // With no miners to invest in, a base that is falling behind may as well spend its income.
        let income = if moment.rules.unmasking && needed * 100 / left > 70 {
            base_income(view.round) + 2
        } else {
            0
        };
        (self.price as i64 + 1).min((spare / i64::from(share.min(left))).max(income.min(spare)))
    }
}

/// The least energy with which a miner earns as much as it would with `most`.
pub fn thrifty(most: i64) -> i64 {
    (most - 60..most).find(|&energy| miner_income(energy) == miner_income(most)).unwrap_or(most)
}
