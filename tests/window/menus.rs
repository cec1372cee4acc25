use std::time::Duration;

use crate::support::wait_until;

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn a_quick_match_against_a_hard_bot_is_set_up_by_keyboard_alone() {
    let (_turn, mut desktop) = crate::desktop();
    desktop.open(&[]);
    desktop.xdotool(&["mousemove", "5", "5"]);
    let (to_fc18, to_the_second_seat) = ("Right Right Right Return", "Down Tab Tab Tab Tab");
    let choose_hard = "Return Down Return";
    let (choose_quick, start) = ("Tab ".repeat(8) + "Return", "Tab ".repeat(5) + "Return");
    let keys = [to_fc18, to_the_second_seat, choose_hard, &choose_quick, &start].join(" ");
    for key in keys.split(' ') {
        // A key's effect on the focus takes a few frames.
        let frames = || desktop.arena.lines("frames.log").len();
        let before = frames();
        desktop.key(key);
        wait_until("the key has had its effect", || frames() > before + 1);
        std::thread::sleep(Duration::from_millis(200));
    }
    wait_until("the match has begun", || desktop.replay().is_some());
    let header = &desktop.arena.records(&desktop.replay().unwrap())[0];
    assert_eq!(header["game"], "fc18");
    assert_eq!(header["table"]["entrants"][1]["player"]["bot"], "hard");
    assert_eq!(header["table"]["setup"]["rules"]["rounds"], 60);
}
