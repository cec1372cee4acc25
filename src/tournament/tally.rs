//! All that the standings need of the records. It does not depend on the order they come in.

use std::collections::BTreeMap;

use super::plan::Plan;
use super::rating::Outcomes;
use super::sequential::Test;
use super::store::Record;

#[derive(Clone, Default)]
pub struct Totals {
    pub matches: u64,
    /// More than its matches, where it had several seats.
    pub seats: u64,
    pub firsts: u64,
    pub ranks: u64,
    pub scores: i128,
    pub faults: u64,
    /// By rival: how often it finished ahead, and how often level.
    pub ahead: Vec<u64>,
    pub level: Vec<u64>,
}

pub struct Tally {
    /// A bit for each match.
    played: Vec<u64>,
    pub matches: u64,
    pub totals: Vec<Totals>,
    pub outcomes: Outcomes,
    pub test: Option<Test>,
    /// Seeds that the test has not had yet: their matches so far, and the first entrant's half points.
    open_groups: BTreeMap<u64, (usize, usize)>,
    tested_groups: u64,
}

impl Tally {
    pub fn new(plan: &Plan) -> Self {
        let rivals = vec![0; plan.entrants.len()];
        Self {
            played: vec![0; plan.matches.div_ceil(64) as usize],
            matches: 0,
            totals: vec![
                Totals { ahead: rivals.clone(), level: rivals, ..Totals::default() };
                plan.entrants.len()
            ],
            outcomes: Outcomes::new(),
            test: plan.sprt.map(Test::new),
            open_groups: BTreeMap::new(),
            tested_groups: 0,
        }
    }

    pub fn has(&self, number: u64) -> bool {
        is_set(&self.played, number)
    }

    /// As [`Self::has`] is now.
    pub fn clone_played(&self) -> impl Fn(u64) -> bool + use<> {
        let played = self.played.clone();
        move |number| is_set(&played, number)
    }

    pub fn is_settled(&self) -> bool {
        self.test.as_ref().is_some_and(|test| test.verdict.is_some())
    }

    pub fn add(&mut self, record: &Record) {
        if self.has(record.number) {
            return;
        }
        self.played[record.number as usize / 64] |= 1 << (record.number % 64);
        self.matches += 1;
        let mut half_points = 0;
        for (index, seat) in record.seats.iter().enumerate() {
            let totals = &mut self.totals[seat.entrant];
            let earlier =
                || record.seats[..index].iter().filter(|other| other.entrant == seat.entrant);
            totals.matches += u64::from(earlier().next().is_none());
            totals.firsts += u64::from(seat.rank == 1 && earlier().all(|other| other.rank != 1));
            totals.seats += 1;
            totals.ranks += u64::from(seat.rank);
            totals.scores += i128::from(seat.score);
            totals.faults += u64::from(seat.fault.is_some());
            for rival in record.seats.iter().filter(|rival| rival.entrant != seat.entrant) {
                totals.ahead[rival.entrant] += u64::from(seat.rank < rival.rank);
                totals.level[rival.entrant] += u64::from(seat.rank == rival.rank);
                half_points += usize::from(seat.entrant == 0)
                    * (usize::from(seat.rank < rival.rank) + usize::from(seat.rank <= rival.rank));
            }
        }
        let mut outcome =
            Vec::from_iter(record.seats.iter().map(|seat| (seat.rank, seat.entrant as u8)));
        outcome.sort_unstable();
        *self.outcomes.entry(outcome).or_default() += 1;
        self.feed_the_test(record, half_points);
    }

    /// In order and by whole seeds, so that neither quick matches nor lucky seats can sway it.
    fn feed_the_test(&mut self, record: &Record, half_points: usize) {
        let (Some(test), seats) = (&mut self.test, record.seats.len()) else {
            return;
        };
        let group = self.open_groups.entry(record.number / seats as u64).or_default();
        *group = (group.0 + 1, group.1 + half_points);
        while let Some(next) = self
            .open_groups
            .first_entry()
            .filter(|next| *next.key() == self.tested_groups && next.get().0 == seats)
        {
            test.add(next.remove().1 as f64 / (2 * seats * (seats - 1)) as f64);
            self.tested_groups += 1;
        }
    }
}

fn is_set(bits: &[u64], number: u64) -> bool {
    bits[number as usize / 64] >> (number % 64) & 1 == 1
}
