//! A program is blamed for its own faults only, and leaves nothing behind.

use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::{Child, Command, Output, Stdio};
use std::time::Duration;
use std::{fs, thread};

use serde_json::Value;

use crate::support::{Arena, FAKE_AI, wait_until};

fn signal(name: &str, pids: &str) -> bool {
    let kill = format!("kill -s {name} {pids} 2>/dev/null");
    Command::new("sh").args(["-c", &kill]).status().unwrap().success()
}

fn start(arena: &Arena, args: &[&str]) -> Child {
    let mut command = arena.command(&[args, &["--no-replay", "--json"]].concat());
    command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap()
}

fn faults(host: Child) -> Vec<Value> {
    let result: Value = serde_json::from_slice(&host.wait_with_output().unwrap().stdout).unwrap();
    let faults = result["seats"].as_array().unwrap().iter().map(|seat| seat["fault"].clone());
    faults.filter(|fault| !fault.is_null()).collect()
}

/// Runs the binary after a line of shell, such as a `ulimit`.
fn run_limited(arena: &Arena, line: &str, args: &[&str]) -> Output {
    let host = arena.command(args);
    let mut shell = Command::new("sh");
    shell.args(["-c", &format!("{line}; exec \"$0\" \"$@\"")]).arg(host.get_program()).args(args);
    shell.envs(host.get_envs().filter_map(|(name, value)| Some((name, value?))));
    shell.current_dir(arena.path("")).output().unwrap()
}

fn is_host_error(output: &Output, words: &str) -> bool {
    let printed = String::from_utf8_lossy(&output.stderr);
    output.status.code() == Some(1) && output.stdout.is_empty() && printed.contains(words)
}

#[test]
fn a_pause_of_the_host_or_of_the_whole_machine_times_nobody_out() {
    for is_asleep in [false, true] {
        let arena = Arena::new();
        let seat = arena.fake("wait-for-signal", &[]);
        let options = ["--set", "rounds=3", "--time-limit", "2000"];
        let host = start(&arena, &[&["run", "lostspace", &seat][..], &options].concat());
        wait_until("it thinks", || arena.lines("heard").contains(&"thinking".into()));
        let program = if is_asleep { arena.lines("pids").remove(0) } else { String::new() };
        let paused = format!("{} {program}", host.id());
        signal("STOP", &paused);
        arena.write("heard", "go on\n");
        thread::sleep(Duration::from_millis(2500));
        signal("CONT", &paused);
        assert_eq!(faults(host), [Value::Null; 0]);
    }
}

#[test]
fn a_program_that_answers_by_exiting_loses_no_turn_to_a_stalling_host() {
    let arena = Arena::new();
    let seat = arena.fake("pass", &[]);
    let options = ["--set", "rounds=40", "--time-limit", "0"];
    let mut host =
        start(&arena, &[&["run", "fc18", &seat, &seat, &seat, &seat][..], &options].concat());
    for _ in 0..25 {
        if host.try_wait().unwrap().is_none() && signal("STOP", &host.id().to_string()) {
            thread::sleep(Duration::from_millis(280));
            signal("CONT", &host.id().to_string());
        }
    }
    assert_eq!(faults(host), [Value::Null; 0]);
}

#[test]
fn a_full_disk_or_an_unusable_temporary_folder_ends_the_run() {
    let arena = Arena::new();
    arena.write("ai/weights.bin", vec![0; 1 << 20]);
    fs::copy(&*FAKE_AI, arena.path("ai/main")).unwrap();
    let run = ["run", "lostspace", "./ai", "--set", "rounds=2", "--no-replay", "--json"];
    assert!(is_host_error(&run_limited(&arena, "ulimit -f 200", &run), "File too large"));
    assert!(is_host_error(
        &run_limited(&arena, "TMPDIR=/nowhere", &run),
        "temporary \
        folder /nowhere"
    ));
    assert_eq!(arena.list("tmp"), [""; 0]);

    let tournament = ["tournament", "lostspace", "./ai", "idle", "--matches", "4", "--out", "out"];
    assert!(is_host_error(&run_limited(&arena, "ulimit -f 200", &tournament), "File too large"));
    arena.ok(&tournament);
    assert_eq!(arena.lines("out/records.jsonl").len(), 4);
    assert!(arena.lines("out/records.jsonl").iter().all(|record| !record.contains("Error")));
}

#[test]
fn with_too_few_file_descriptors_a_run_fails_or_is_clean() {
    let arena = Arena::new();
    arena.write("ai/deep/er/still/data.txt", "");
    fs::copy(&*FAKE_AI, arena.path("ai/work.exe")).unwrap();
    let seat = "ai/work.exe+pass";
    let run = [
        "run",
        "fc18",
        seat,
        seat,
        "--set",
        "rounds=3",
        "--time-limit",
        "0",
        "--no-replay",
        "--json",
    ];
    let mut outcomes = Vec::new();
    for limit in (6..30).chain([200]) {
        let output = run_limited(&arena, &format!("ulimit -n {limit}"), &run);
        let is_clean = output.status.success()
            && String::from_utf8_lossy(&output.stdout).matches(r#""fault":null"#).count() == 4;
        assert!(is_clean || is_host_error(&output, "Too many open files"), "{limit}: {output:?}");
        outcomes.push(is_clean);
    }
    assert!(!outcomes[0] && outcomes[outcomes.len() - 1]);
}

#[test]
fn too_much_memory_is_a_named_fault_also_in_a_detached_child() {
    for mode in ["hoard", "hoard-in-child"] {
        let arena = Arena::new();
        let seat = arena.fake(mode, &[]);
        let run = ["run", "lostspace", &seat, "--memory-limit", "50", "--time-limit", "30000"];
        let fault = &faults(start(&arena, &run))[0];
        assert_eq!(fault["kind"], "memoryLimitError", "{mode}: {fault}");
        assert!(fault["message"].as_str().unwrap().contains("50 MB"));
        assert_eq!(arena.survivors(), [""; 0]);
    }
    let arena = Arena::new();
    let seat = arena.fake("", &[]);
    assert_eq!(
        faults(start(&arena, &["run", "lostspace", &seat, "--memory-limit", "50"])).len(),
        0
    );
}

#[test]
fn detached_children_do_not_pile_up_as_zombies() {
    let arena = Arena::new();
    let seat = arena.fake("pass-and-leave-orphan", &[]);
    let host = start(
        &arena,
        &["run", "fc18", &seat, "idle", "idle", "idle", "--set", "rounds=60", "--time-limit", "0"],
    );
    assert_eq!(faults(host).len(), 0);
    let counts = Vec::from_iter(arena.lines("heard").iter().map(|it| it.parse::<u32>().unwrap()));
    assert!(counts.len() == 60 && counts[50..].iter().any(|&zombies| zombies < 20), "{counts:?}");
}

#[test]
fn scratch_folders_are_private_and_a_later_run_removes_what_a_kill_left() {
    let arena = Arena::new();
    let seat = arena.fake("silent", &[]);
    let mut host = start(&arena, &["run", "lostspace", &seat, "--time-limit", "0"]);
    wait_until("it plays", || !arena.lines("heard").is_empty());
    let [scratch] = &arena.list("tmp")[..] else { panic!("not one scratch folder") };
    assert_eq!(arena.path("tmp").join(scratch).metadata().unwrap().permissions().mode() & 0o77, 0);

    // The watchdog goes first, as it would with `pkill -9 pentarena`.
    let stats = fs::read_dir("/proc")
        .unwrap()
        .flatten()
        .map(|entry| fs::read_to_string(entry.path().join("stat")));
    let is_child = |stat: &String| {
        stat.rsplit(") ").next().unwrap().split(' ').nth(1) == Some(&host.id().to_string())
    };
    let mut children = Vec::from_iter(stats.flatten().filter(is_child));
    children.sort_by_key(|stat| !stat.contains("(pentarena)"));
    let pids = Vec::from_iter(children.iter().map(|stat| stat.split(' ').next().unwrap()));
    signal("KILL", &format!("{} {} {}", pids[0], host.id(), pids[1]));
    host.wait().unwrap();
    assert_eq!(arena.list("tmp").len(), 1);
    arena.ok(&["run", "lostspace", &arena.fake("", &[]), "--no-replay"]);
    assert_eq!(arena.list("tmp"), [""; 0]);
}

#[test]
fn an_executable_that_may_be_run_but_not_read_plays() {
    const NOBODY: u32 = 65534;
    let arena = Arena::new();
    let set_mode = |name: &str, mode| {
        fs::set_permissions(arena.path(name), fs::Permissions::from_mode(mode)).unwrap();
    };
    // `cp` writes the copies, since a file that this process has had open may still be busy.
    let copy = |source: &Path, name: &str, mode| {
        assert!(Command::new("cp").arg(source).arg(arena.path(name)).status().unwrap().success());
        set_mode(name, mode);
    };
    arena.write("ai/private.py", "print()");
    set_mode("ai/private.py", 0o111);
    copy(&FAKE_AI, "ai/bot", 0o111);
    copy(env!("CARGO_BIN_EXE_pentarena").as_ref(), "pentarena", 0o755);
    for folder in ["", "ai", "tmp"] {
        set_mode(folder, 0o777);
    }
    let run = |line: &str| {
        let mut command = Command::new(arena.path("pentarena"));
        command.args(line.split(' ')).args(["--set", "rounds=2", "--time-limit", "0"]);
        command.env("PENTARENA_HOME", arena.path("home")).env("TMPDIR", arena.path("tmp"));
        // Root may read anything, so it runs the match as an ordinary user.
        if fs::File::open(arena.path("ai/bot")).is_ok() {
            command.uid(NOBODY).gid(NOBODY);
        }
        let output = command.current_dir(arena.path("")).output().unwrap();
        assert!(output.status.success(), "{output:?}");
        String::from_utf8(output.stdout).unwrap()
    };
    let fault = |seat: &str| {
        let result = run(&format!("run lostspace {seat} idle idle idle --no-replay --json"));
        serde_json::from_str::<Value>(&result).unwrap()["seats"][0]["fault"].clone()
    };
    assert_eq!(fault("ai/bot"), Value::Null);

    // A source has to be read, and a tournament has to copy its programs.
    assert!(fault("ai/private.py")["message"].as_str().unwrap().starts_with("cannot read"));
    let standings = run("tournament lostspace ai/bot idle --matches 2 --out out");
    assert!(standings.contains("cannot read"), "{standings}");
}

#[test]
fn a_build_is_not_judged_by_the_words_in_its_log() {
    let arena = Arena::new();
    arena.write("ai/main.cpp", "int main() {}");
    arena.write("cxx", "echo 'error: No space left on device' >&2; exit 1");
    let mut command = arena.command(&["run", "lostspace", "./ai", "--no-replay", "--json"]);
    command.env("CXX", "sh ./cxx").stdout(Stdio::piped()).stderr(Stdio::null());
    let fault = &faults(command.spawn().unwrap())[0];
    assert_eq!(fault["kind"], "startError");
    assert_eq!(fault["message"], "it does not build:\nerror: No space left on device");
}

#[test]
fn a_build_that_fails_while_file_descriptors_are_short_ends_the_run() {
    let arena = Arena::new();
    arena.write("ai/main.cpp", "int main() {}");
    let run = ["run", "lostspace", "./ai", "--no-replay", "--json"];
    let is_blamed_on_the_host = |limit| {
        let output = run_limited(&arena, &format!("export CXX=false; ulimit -n {limit}"), &run);
        is_host_error(&output, "cannot build an AI: Too many open files")
    };
    assert!((6..60).any(is_blamed_on_the_host));
    assert!(!is_blamed_on_the_host(200));
}
