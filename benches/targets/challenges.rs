//! Measures the table of `docs/challenges.md`, and fails unless every stage is lost by a person who
//! does nothing and won with all its stars by a stand-in.

use pentarena::__benchmarks::try_stages;

use super::{game_ids, is_wanted};

pub fn measure() {
    let mut broken = Vec::new();
    for game in game_ids().into_iter().filter(|game| is_wanted(&format!("challenges, {game}"))) {
        println!("challenges, {game}:");
        println!(
            "  {:<20} {:>12} {:>14} {:>14}",
            "stage", "idle person", "stand-ins won", "all stars"
        );
        for trial in try_stages(game) {
            let attempts = &trial.stars_of_stand_ins;
            let with_stars = |least| attempts.iter().filter(|&&stars| stars >= least).count();
            let share = |count| format!("{count} of {}", attempts.len());
            let (is_lost, perfect) =
                (trial.stars_of_idle_person == 0, with_stars(trial.stars_on_offer));
            let idle = if is_lost { "lost" } else { "WON" };
            let (id, won) = (trial.id, share(with_stars(1)));
            println!("  {id:<20} {idle:>12} {won:>14} {:>14}", share(perfect));
            if !is_lost || perfect == 0 {
                broken.push(format!("{game} {id}"));
            }
        }
    }
    assert!(broken.is_empty(), "won by doing nothing, or a star is out of reach: {broken:?}");
}
