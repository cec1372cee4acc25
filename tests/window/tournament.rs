use serde_json::Value;

use crate::support::desktop::ACCENT;
use crate::support::wait_until;

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn the_worst_loss_of_a_tournament_opens_in_one_click() {
    let (_turn, mut desktop) = crate::desktop();
    desktop.open(&[]);
    let (desktop, arena) = (&desktop, &desktop.arena);
    let folder = || Some(format!("home/tournaments/{}", arena.list("home/tournaments").pop()?));
    let records = || folder().map(|folder| arena.lines(&format!("{folder}/records.jsonl")));
    desktop.click(840, 78);
    wait_until("the form shows", || desktop.shows(965, 692, ACCENT));
    desktop.click(965, 692);
    wait_until("all is played", || records().is_some_and(|lines| lines.len() == 120));

    // The first entrant's best seat: first by rank, and then by the points behind the winner.
    let badness = |record: &Value| {
        let seats = || record["seats"].as_array().unwrap().iter();
        let rank = |seat: &&Value| seat["rank"].as_u64();
        let own = seats().filter(|seat| seat["entrant"] == 0).min_by_key(rank).unwrap();
        let score = |seat: &Value| seat["score"].as_i64().unwrap();
        let behind = score(seats().min_by_key(rank).unwrap()) - score(own);
        (rank(&own), behind, -record["match"].as_i64().unwrap())
    };
    let parse = |line: String| serde_json::from_str::<Value>(&line).unwrap();
    let worst = records().unwrap().into_iter().map(parse).max_by_key(badness).unwrap();

    // Taking the match over saves a replay, which shows which match was open.
    std::thread::sleep(std::time::Duration::from_millis(500));
    desktop.click(980, 340);
    desktop.insist(
        "the match is taken over",
        || desktop.keys(&["t", "Return"]),
        || desktop.replay().is_some(),
    );
    let taken = arena.records(&desktop.replay().unwrap());
    let kept =
        arena.records(&format!("{}/{}", folder().unwrap(), worst["replay"].as_str().unwrap()));
    assert_eq!(taken[0]["table"]["setup"], kept[0]["table"]["setup"]);
    assert_eq!(taken[0]["table"]["setup"]["seed"], worst["seed"]);
}
