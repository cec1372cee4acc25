use crate::support::{PROJECT, wait_until};

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn a_replay_is_photographed_and_then_taken_over() {
    let (_turn, mut desktop) = crate::desktop();
    let showcase = format!("{PROJECT}/replays/fc18.pentarena");
    desktop.open(&["view", &showcase]);
    let (desktop, arena) = (&desktop, &desktop.arena);
    let picture = || arena.list("home/pictures").into_iter().find(|name| name.ends_with(".png"));
    desktop.insist("a picture is saved", || desktop.key("p"), || picture().is_some());
    assert!(arena.read(&format!("home/pictures/{}", picture().unwrap())).starts_with(b"\x89PNG"));

    desktop.click(486, 712);
    desktop.insist(
        "a new match is saved",
        || ["t", "Return"].into_iter().for_each(|key| desktop.key(key)),
        || desktop.replay().is_some(),
    );
    let records = arena.records(&desktop.replay().unwrap());
    let inherited = records[0]["table"]["inherited_steps"].as_u64().unwrap() as usize;
    assert!(
        (140..200).contains(&inherited) && records[0]["table"]["entrants"][0]["player"] == "human"
    );
    assert!(records[1..=inherited] == arena.records(&showcase)[1..=inherited]);
    desktop.insist(
        "the person plays on",
        || desktop.key("space"),
        || desktop.steps().len() > inherited + 8,
    );
    wait_until("it verifies", || {
        arena.output(&["verify", &desktop.replay().unwrap()]).status.success()
    });
}
