//! What a person at a terminal sees, by way of a real pseudo-terminal and a real bash.

use crate::Desk;
use crate::helpers::forge;

/// What the command shows on a terminal of this many columns.
#[cfg(target_os = "linux")]
fn on_terminal(desk: &Desk, words: &str, columns: u16) -> String {
    use rustix::pty::{OpenptFlags, openpt, ptsname, unlockpt};
    use rustix::termios::{Winsize, tcsetwinsize};
    let flags = OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC;
    let screen = openpt(flags).unwrap();
    unlockpt(&screen).unwrap();
    tcsetwinsize(
        &screen,
        Winsize {
            ws_row: 24,
            ws_col: columns,
            ws_xpixel: 0,
            ws_ypixel: 0,
        },
    )
    .unwrap();
    let line = std::fs::File::options()
        .write(true)
        .open(ptsname(&screen, Vec::new()).unwrap().to_str().unwrap())
        .unwrap();
    let mut child = desk
        .command(words)
        .stdout(line.try_clone().unwrap())
        .stderr(line)
        .spawn()
        .unwrap();
    let mut shown = Vec::new();
    // Reading ends in an error once the child has closed its side.
    let _ = std::io::Read::read_to_end(&mut std::fs::File::from(screen), &mut shown);
    child.wait().unwrap();
    String::from_utf8(shown).unwrap().replace('\r', "")
}

#[cfg(target_os = "linux")]
#[test]
fn text_fits_a_terminal_with_every_word_whole_and_a_pipe_is_left_alone() {
    let desk = Desk::with_results("--no-plots");
    let words = |text: &str| {
        text.split_whitespace()
            .map(String::from)
            .collect::<std::collections::BTreeSet<_>>()
    };
    for command in [
        "--help",
        "run --help",
        "prove --help",
        "--no-plots --terms 2:40 --out other",
        "claims",
        "prove",
        "verify",
        "check output/curves.csv --bound 1%",
        "eval cdf -9.123456789012345 -1e-300 --terms 14",
        "--terms 0",
        "check --function erfc table.csv",
        "run --a-flag-that-does-not-exist-and-has-a-long-name",
    ] {
        let piped = desk.run(command);
        for columns in [60, 80] {
            let shown = on_terminal(&desk, command, columns);
            assert!(
                shown
                    .lines()
                    .filter(|line| !line.starts_with("  erf-audit "))
                    .all(|line| line.chars().count() <= columns.into()),
                "{shown}"
            );
            assert_eq!(
                words(&shown),
                words(&format!("{} {}", piped.out, piped.err)),
                "{command}"
            );
        }
    }
    assert!(
        ["claims", "run --help"].iter().all(|command| desk
            .run(command)
            .out
            .lines()
            .any(|line| line.len() > 120))
    );
    assert_eq!(
        on_terminal(&desk, "claims --json", 60),
        desk.run("claims --json").out
    );
}

#[cfg(target_os = "linux")]
#[test]
fn a_command_is_never_wrapped_and_runs_as_it_is_shown() {
    let commands = |text: &str| -> Vec<String> {
        let lines = text.lines().filter(|line| line.starts_with("  erf-audit "));
        lines.map(String::from).collect()
    };
    let desk = Desk::with_results("--no-plots");
    for help in ["--help", "run --help", "prove --help", "eval --help"] {
        let shown = on_terminal(&desk, help, 30);
        assert_eq!(commands(&shown), commands(&desk.run(help).out));
    }

    forge(&desk, "report.md", "from another build");
    desk.edit_manifest(|manifest| manifest["presentation"] = "another".into());
    let shown = commands(&on_terminal(&desk, "verify", 30));
    assert!(shown[0].ends_with("--out NEW"), "{shown:?}");

    let mut folder = desk.path("output");
    for name in [
        "Bob's runs",
        "$(touch oops) \"a\" `b`",
        "two\nlines\u{1b}[2J",
    ] {
        std::fs::rename(&folder, desk.path(name)).unwrap();
        folder = desk.path(name);
        let said = crate::Said::from(desk.command("verify").arg(name).output().unwrap());
        assert!(!said.out.contains('\u{1b}'));
        desk.shell(&commands(&said.out)[0]).exits(0);
        assert_eq!(desk.table("NEW/curves.csv").len(), 21);
        std::fs::remove_dir_all(desk.path("NEW")).unwrap();
    }
    assert!(!desk.path("oops").exists() && !desk.path("output").exists());
}

#[test]
fn bash_completes_before_and_after_a_subcommand() {
    let desk = Desk::new();
    for (typed, offered) in [
        ("ver", "verify"),
        ("prove --ce", "--certificate"),
        ("run --no", "--no-plots"),
        ("verify --st", "--strict"),
        ("check --function c", "cdf"),
        ("eval anti", "antiderivative"),
    ] {
        // Calls whatever function the script registered, as bash does at a Tab.
        let script = format!(
            r#"erf-audit completions bash > completion; source ./completion
            COMP_WORDS=(erf-audit {typed}); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1))
            $(complete -p erf-audit | sed 's/.*-F \([^ ]*\).*/\1/') erf-audit "${{COMP_WORDS[COMP_CWORD]}}" "${{COMP_WORDS[COMP_CWORD-1]}}"
            echo "${{COMPREPLY[@]}}""#
        );
        assert_eq!(desk.shell(&script).exits(0).out.trim(), offered, "{typed}");
    }
}

#[cfg(unix)]
#[test]
fn no_control_character_of_a_refused_argument_is_echoed() {
    for words in [
        "$A",
        "--$A",
        "check --function $A -",
        "check --$A",
        "claims --json=$A",
        "completions $A",
    ] {
        let said = Desk::new().shell(&format!(
            "A=$(printf 'a\\033[2J\\r\\ab'); erf-audit {words}"
        ));
        let said = said.exits(2);
        assert!(
            said.err.contains(r"a\u{1b}[2J\r\u{7}b"),
            "{words}: {:?}",
            said.err
        );
        assert!(!said.err.contains(['\u{1b}', '\r', '\u{7}']), "{words}");
    }
}
