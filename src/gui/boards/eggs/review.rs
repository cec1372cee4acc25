//! The statistics and the turning points of a match.

use super::{EggsBoard, hud};
use crate::game_api::Seat;
use crate::games::eggs::frame::Event;
use crate::games::eggs::view::View;
use crate::games::eggs::{Eggs, members, team_of};
use crate::gui::boards::{Highlight, Review, Statistic};
use crate::gui::locale::t;
use crate::gui::seat_names::tag;

/// A lead of this many points, about one egg, is a strength of 1.
const CLEAR_LEAD: f32 = 15.0;
/// An egg in hand counts for this share of its value, and for less in the last seconds.
const CARRIED_SHARE: f32 = 0.33;
const LAST_SECONDS: u32 = 10;
const LEAD_IN_SECONDS: u32 = 4;

impl Review<Eggs> for EggsBoard {
    fn statistics(&self, before: &View, after: &View, seat: Seat) -> Vec<Statistic> {
        let (mut scored, mut steals, mut raids, mut lost) = (0, 0, 0, 0);
        for event in &after.events {
            match *event {
                Event::Scored { team, .. } if team == seat => scored += 1,
                Event::Robbed { robber, victim, .. } if team_of(robber) != team_of(victim) => {
                    steals += i64::from(team_of(robber) == seat);
                    lost += i64::from(team_of(victim) == seat);
                }
                Event::Unscored { team, egg } => {
                    let raider = raider(after, team, egg);
                    raids += i64::from(raider == Some(seat));
                    lost += i64::from(raider.is_some() && team == seat);
                }
                _ => {}
            }
        }
        let fell =
            |&bird: &usize| after.last().has_slipped(bird) && !before.last().has_slipped(bird);
        vec![
            Statistic::sum("review.eggs.goals", scored),
            Statistic::sum("review.eggs.steals", steals),
            Statistic::sum("review.eggs.raids", raids),
            Statistic::sum("review.eggs.taken", lost),
            Statistic::sum("review.eggs.tumbles", members(seat).filter(fell).count())
                .not_in_originals(),
            Statistic::peak("review.eggs.best_score", after.totals(&self.rules)[seat.index()]),
        ]
    }

    fn strength(&self, view: &View, seat: Seat) -> f32 {
        let carried = members(seat).filter_map(|bird| view.last().held_by(bird));
        let carried: f32 = carried.map(|egg| f32::from(view.values[egg])).sum();
        let last_rounds = LAST_SECONDS * hud::rounds_per_second(&self.rules);
        let left = self.rules.rounds.saturating_sub(view.round).min(last_rounds);
        let share = CARRIED_SHARE * left as f32 / last_rounds as f32;
        (view.totals(&self.rules)[seat.index()] as f32 + share * carried) / CLEAR_LEAD
    }

    fn highlights(&self, before: &View, after: &View) -> Vec<Highlight> {
        after.events.iter().filter_map(|&event| highlight(before, after, event)).collect()
    }

    fn lead_in(&self) -> u32 {
        LEAD_IN_SECONDS * hud::rounds_per_second(&self.rules)
    }
}

/// The rival that holds an egg which has just left the goal of `team`.
fn raider(view: &View, team: Seat, egg: usize) -> Option<Seat> {
    view.last().holder(egg).map(team_of).filter(|&holder| holder != team)
}

fn highlight(before: &View, after: &View, event: Event) -> Option<Highlight> {
    let alone = |key, team, egg: usize| t!(key, who = tag(team), value = after.values[egg]);
    let clash = |key, gainer, loser, egg: usize| {
        let text = t!(key, who = tag(gainer), victim = tag(loser), value = after.values[egg]);
        Highlight::clash(gainer, loser, text)
    };
    Some(match event {
        Event::Robbed { robber, victim, .. } if team_of(robber) == team_of(victim) => return None,
        Event::Robbed { robber, victim, egg } => {
            clash("eggs.log.robbed", team_of(robber), team_of(victim), egg)
        }
        Event::Scored { team, egg } => {
            Highlight::gain(team, alone("review.eggs.scored", team, egg))
        }
        Event::Unscored { team, egg } => match raider(after, team, egg) {
            Some(raider) => clash("review.eggs.raided", raider, team, egg),
            None => Highlight::loss(team, alone("review.eggs.unscored", team, egg)),
        },
        Event::Lost { egg } => {
            let team = team_of(before.last().holder(egg)?);
            Highlight::loss(team, alone("review.eggs.dropped", team, egg))
        }
    })
}
