//! Files as people save them, and files that should not be trusted.

use crate::{PROGRAM, Run, Scratch};

#[test]
fn a_file_gives_the_same_result_however_it_was_saved() {
    let scratch = Scratch::new();
    let clean = "A = 2 - 5\nPRINT \"角\"; A\n";
    let want = scratch.write("clean.bas", clean).run(&["clean.bas"]).exits(0).out;
    let with = |kanji: &[u8]| [b"A = 2 - 5\rPRINT \"", kanji, b"\"; A"].concat();
    let forms = [
        format!("\u{FEFF}{}", clean.replace('\n', "\r\n\r\n")).into_bytes(),
        clean.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        with(b"\x8A\x70"),
        with(b"\xB3\xD1"),
        "Ａ ＝ ２ − ５\nPRINT “角”; A".as_bytes().to_vec(),
    ];
    for form in forms {
        assert_eq!(
            scratch.write("図 面/my file.BAS", form).run(&["図 面/my file.BAS"]).exits(0).out,
            want
        );
    }
}

#[test]
fn scripts_reach_nothing_outside_their_folder() {
    let scratch = Scratch::new();
    scratch.write("secret.scm", "(display 'leaked)").write("secret.bas", "PRINT \"leaked\"");
    for (name, source) in [
        ("in/a.scm", r#"(load "../secret.scm")"#),
        ("in/b.scm", r#"(show (painter:cube *attribute* 1)) (export "../out.scad")"#),
        ("in/c.bas", "LOAD \"../secret.bas\"\nRUN"),
        ("in/d.bas", "10 A = 1\nSAVE \"../out.bas\""),
    ] {
        assert!(
            !scratch
                .write(name, source)
                .run(&[name])
                .exits(1)
                .says("inside the project's folder")
                .out
                .contains("leaked")
        );
    }
    assert!(!scratch.path("out.scad").exists() && !scratch.path("out.bas").exists());
}

#[cfg(unix)]
#[test]
fn a_disk_that_fills_leaves_the_old_file_whole() {
    let scratch = Scratch::new();
    scratch.write("big.bas", "REM padding\n".repeat(1000)).write("kept.ron", "old");
    // A limit on the size of files makes a write fail halfway, as a full disk does.
    let limited = format!("trap '' XFSZ; ulimit -f 2; exec '{PROGRAM}' run big.bas -o kept.ron");
    Run::of(scratch.command("sh").args(["-c", &limited])).exits(1).says("kept.ron was not written");
    assert_eq!(scratch.read("kept.ron"), "old");
    assert_eq!(std::fs::read_dir(scratch.path("")).unwrap().count(), 2, "a draft was left behind");
}

#[cfg(unix)]
#[test]
fn ctrl_c_stops_a_run_and_still_reports() {
    let scratch = Scratch::new();
    scratch.write("a.scm", r#"(call-with-output-file "started" newline) (do () (#f))"#);
    let child = scratch
        .command(PROGRAM)
        .args(["run", "a.scm", "--json", "--timeout", "60"])
        .stdout(std::process::Stdio::piped())
        .spawn()
        .unwrap();
    for _ in (0..6000).take_while(|_| !scratch.path("started").exists()) {
        std::thread::sleep(std::time::Duration::from_millis(10));
    }
    Run::of(scratch.command("sh").args(["-c", &format!("kill -INT {}", child.id())])).exits(0);
    let output = child.wait_with_output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8(output.stdout).unwrap().contains(r#""ok":false"#));
}
