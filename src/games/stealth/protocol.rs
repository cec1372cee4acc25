//! The protocol of our kit: a line of JSON about the match, then a line of numbers each way in
//! every round.

use std::fmt::{Display, Write};
use std::ops::Range;
use std::time::Duration;

use serde_json::json;

use super::Stealth;
use super::decision::Order;
use super::frame::Item;
use super::observation::Observation;
use super::point::Point;
use crate::game_api::{FramingError, HostAction, Hosting, Kit, Protocol, Seat, Setup, first_line};

const MESSAGE_LIMIT: usize = 1 << 20;
/// This stands for any number that is not finite, which a replay could not hold.
const OFF_THE_MAP: f32 = -1.0;

pub struct StealthProtocol;

/// A program's answer that is not a list of orders.
#[derive(Debug, PartialEq, thiserror::Error)]
#[error("it answered `{shown}`, not a count and then `type target x y` for each order")]
pub struct Malformed {
    shown: String,
}

impl Protocol<Stealth> for StealthProtocol {
    type Malformed = Malformed;

    const HOSTING: Hosting = Hosting {
        time_limit: Duration::from_millis(200),
        grace: Duration::ZERO,
        python_runner: None,
        retries_malformed: false,
        survivable: &[],
        switches: &[],
        signs: &["\"town\"", "'town'"],
        make_product: "main",
        cpp_flags: &["-std=gnu++11", "-fpermissive", "-ffp-contract=off"],
        kit: Some(Kit {
            entry_point: "playerAI",
            usual_file: "playerAI.cpp",
            supersedes: &[],
            replaces_makefile: true,
            restarted: false,
            fallback_flag: None,
        }),
    };

    fn open(setup: &Setup<Stealth>, _: Seat, _: &[String], actions: &mut Vec<HostAction>) -> Self {
        let (players, villagers) = (setup.seats, setup.rules.villagers.total(setup.seats));
        let mut about = json!({"players": players, "rules": setup.rules, "town": setup.map});
        // Programs read `villagers` as a number for each player, so the total has its own key.
        about["rules"]["villagers"] = villagers.div_ceil(players).into();
        about["rules"]["villagers_in_all"] = villagers.into();
        actions.push(HostAction::Send(format!("{about}\n").into_bytes()));
        Self
    }

    /// The values are in the order of `pentarena::Rules` in the kit's `literals.h`.
    fn build_flags(Setup { rules, map, .. }: &Setup<Stealth>) -> Vec<String> {
        let values: [&dyn Display; 28] = [
            &map.width,
            &map.height,
            &rules.speed,
            &rules.attack_range,
            &rules.ward_range,
            &rules.day_sight,
            &rules.night_sight,
            &rules.starting_gold,
            &rules.burn,
            &rules.burn_period,
            &rules.attack_damage,
            &rules.attack_heal,
            &rules.attack_cooldown,
            &rules.villagers.stated(),
            &rules.shortest_rest,
            &rules.longest_rest,
            &rules.corpse_life,
            &rules.income_period,
            &rules.bomb_price,
            &rules.bomb_cooldown,
            &rules.ward_cooldown,
            &rules.ward_life,
            &rules.day,
            &rules.night,
            &rules.rounds_dead,
            &rules.winning_score,
            &rules.tenths_of_gold_kept,
            &rules.judge_routes,
        ];
        let walls: String = map
            .buildings
            .iter()
            .map(|b| format!("{{{},{},{},{}}},", b.x0, b.y0, b.x1, b.y1))
            .collect();
        vec![
            format!("-DPENTARENA_STEALTH_RULES={}", values.map(ToString::to_string).join(",")),
            format!("-DPENTARENA_STEALTH_BUILDINGS={walls}"),
            format!("-DPENTARENA_STEALTH_KEEP_MARGIN={}", rules.routes_keep_margin),
        ]
    }

    fn next_message(&self, output: &[u8]) -> Result<Option<Range<usize>>, FramingError> {
        first_line(output, output.len(), MESSAGE_LIMIT)
    }

    fn ask(&mut self, observation: &Observation, actions: &mut Vec<HostAction>) {
        actions.push(HostAction::StartClock { fallback: None });
        actions.push(HostAction::Send(observation_line(observation).into_bytes()));
    }

    fn parse_reply(
        &mut self,
        message: &[u8],
        _: &mut Vec<HostAction>,
    ) -> Result<Option<Vec<Order>>, Malformed> {
        let text = String::from_utf8_lossy(message);
        let malformed = || Malformed { shown: crate::text::one_line(&text, 60) };
        parse_orders(&text).map(Some).ok_or_else(malformed)
    }
}

fn parse_orders(line: &str) -> Option<Vec<Order>> {
    let words: Vec<&str> = line.split_whitespace().collect();
    let (count, words) = words.split_first()?;
    let (entries, []) = words.as_chunks::<4>() else {
        return None;
    };
    let real = |word: &str| {
        word.parse().ok().map(|real: f32| if real.is_finite() { real } else { OFF_THE_MAP })
    };
    let mut orders = Vec::new();
    for [kind, target, x, y] in entries {
        let (target, at): (i64, _) = (target.parse().ok()?, Point(real(x)?, real(y)?));
        let item = if target == 0 { Item::Bomb } else { Item::Ward };
        orders.extend(match kind.parse::<i64>().ok()? {
            1 => Some(Order::Move(at)),
            3 => Some(Order::Buy(item)),
            4 => Some(Order::Use(item, at)),
            5 => target.try_into().ok().map(Order::Attack),
            _ => None,
        });
    }
    (count.parse() == Ok(entries.len())).then_some(orders)
}

/// Reals are written with the fewest digits that give the same 32 bits back.
fn observation_line(observation: &Observation) -> String {
    let mut line = String::with_capacity(200 + 48 * observation.figures.len());
    macro_rules! put {
        ($($value:expr),+) => {{ $(let _ = write!(line, "{} ", $value);)+ }};
    }
    let (me, body) = (observation.me, observation.me.body);
    put!(
        observation.round,
        body.id,
        body.at.0,
        body.at.1,
        body.hp,
        body.velocity.0,
        body.velocity.1,
        me.stock[0],
        me.stock[1]
    );
    for ready in
        [observation.can_use(Item::Bomb), observation.can_use(Item::Ward), observation.can_attack()]
    {
        put!(u8::from(ready));
    }
    put!(me.gold, me.score, me.streak, observation.wards.len());
    for ward in &observation.wards {
        put!(ward.at.0, ward.at.1, ward.life);
    }
    put!(observation.bombs.len());
    for bomb in &observation.bombs {
        put!(bomb.at.0, bomb.at.1, bomb.velocity.0, bomb.velocity.1);
    }
    put!(observation.figures.len());
    for figure in &observation.figures {
        put!(figure.alias, figure.at.0, figure.at.1, figure.velocity.0, figure.velocity.1);
    }
    put!(observation.corpses.len());
    for at in &observation.corpses {
        put!(at.0, at.1);
    }
    put!(observation.scoreboard.len());
    for score in &observation.scoreboard {
        put!(score);
    }
    line.pop();
    line + "\n"
}
