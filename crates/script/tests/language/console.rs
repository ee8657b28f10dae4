//! The console, the debugger and the commands.

use std::fs;

use trammel_geometry::{Access, Context, Folder};
use trammel_script::{Pace, Session, State};

use crate::checks::{components, error, prints, words};

/// Types some lines, and gives what they print.
#[track_caller]
fn type_in(session: &mut Session, lines: &str) -> String {
    let reply = session.enter(lines, &Context::new(&()));
    assert!(!reply.diagnostics.iter().any(|d| d.is_error()), "{:?}", reply.diagnostics);
    words(&reply.output)
}

fn paused_line(session: &Session) -> Option<usize> {
    session.snapshot().paused_at.map(|place| place.line)
}

#[test]
fn direct_lines_share_the_variables_of_the_program() {
    let session = &mut Session::new();
    assert_eq!(type_in(session, "P = 1\nDEF2PT P\nP = 3, 4\n? ABS(P)"), "5.00000");
    assert_eq!(session.snapshot().variables.len(), 1);
    assert_eq!(
        type_in(session, "20 PRINT N : RETURN\n10 N = 4 : END\nRUN\nN = N + 1\nGOSUB 20"),
        "5"
    );
    assert_eq!(type_in(session, "FOR I = 1 TO 2\nPRINT I"), "");
    assert!(session.is_midway());
    assert_eq!(type_in(session, "NEXT"), "1 2");
    let reply = session.enter("PRINT 1 / 0\nPRINT ERRN", &Context::new(&()));
    assert_eq!(
        (&*reply.diagnostics[0].text, &*reply.output),
        ("division by zero (column 7)", " 1\n")
    );
}

#[test]
fn the_stored_program_is_edited_by_line_number() {
    let session = &mut Session::new();
    type_in(session, "AUTO 1, 2\nON N GOTO 3, 5\nA = 3\nIF A THEN 1 ELSE PRINT 3, 5\n\n");
    type_in(session, "4 REM gone\n4\n3 A = 4\n9 END\nDELETE 6-\nRENUM 100");
    let listing = "100 ON N GOTO 110, 120\n110 A = 4\n120 IF A THEN 100 ELSE PRINT 3, 5\n";
    assert_eq!(session.source(), listing);
    assert_eq!(type_in(session, "LIST 110"), "110 A = 4");
    assert_eq!(type_in(session, "NEW\nLIST"), "");
    assert_eq!(session.enter("EXIT", &Context::new(&())).state, State::Exited);
}

#[test]
fn only_an_edit_changes_the_source() {
    let (context, mut session) = (Context::new(&()), Session::new());
    session.load("10 A = 1");
    assert!(!session.enter("RUN", &context).edited);
    assert_eq!(session.source(), "10 A = 1");
    assert!(session.enter("5 B = 2", &context).edited);
    assert_eq!(session.source(), "5 B = 2\n10 A = 1");
}

#[test]
fn stop_pauses_and_cont_goes_on() {
    let session = &mut Session::new();
    assert_eq!(type_in(session, "10 N = 1 : STOP : PRINT N\nRUN"), "");
    assert_eq!(session.state(), State::Paused);
    assert_eq!(type_in(session, "N = 2\nCONT"), "2");
    assert_eq!(session.state(), State::Ready);
}

#[test]
fn breakpoints_and_steps() {
    let context = Context::new(&());
    let mut session = Session::new();
    session.load("DEF2PT P\nFOR I = 1 TO 2\n' draw\nP = I, 0 : N = N + I\nNEXT\nPRINT N");
    session.set_breakpoints([3]);
    assert_eq!(session.start(Pace::Step, &context).state, State::Paused);
    assert_eq!(paused_line(&session), Some(2));
    session.resume(Pace::Continue, &context);
    assert_eq!((paused_line(&session), session.snapshot().drawing.items().len()), (Some(4), 0));
    session.resume(Pace::Step, &context);
    assert_eq!((paused_line(&session), session.snapshot().drawing.items().len()), (Some(4), 1));
    session.resume(Pace::Continue, &context);
    assert_eq!(components(&session.snapshot(), "I"), [2.0]);
    assert_eq!(type_in(&mut session, "N = 10 : PRINT I"), "2");
    let reply = session.resume(Pace::Continue, &context);
    assert_eq!((reply.state, &*reply.output), (State::Ready, " 12\n"));
}

#[test]
fn input_asks_until_the_answer_fits() {
    let session = &mut Session::new();
    type_in(session, "10 DEF2PT P : INPUT \"corner\"; P : PRINT P.Y\nRUN\n7");
    assert_eq!((session.state(), &*session.prompt()), (State::Input, "corner? "));
    assert_eq!(paused_line(session), Some(1));
    assert_eq!(type_in(session, "7, 8"), "8.00000");
}

#[test]
fn a_cancelled_program_can_go_on() {
    let mut session = Session::new();
    session.load("A = 1\nPRINT 2");
    let cancelled = Context::new(&());
    session.start(Pace::Step, &cancelled);
    cancelled.job.cancel();
    assert_eq!(session.resume(Pace::Continue, &cancelled).state, State::Paused);
    assert_eq!(type_in(&mut session, "CONT"), "2");
}

#[test]
fn a_file_with_commands_is_a_dialogue() {
    assert_eq!(
        prints("10 N = 6 : END\n20 PRINT 0\nDELETE 20\nLIST\nRUN\nPRINT N"),
        "10 N = 6 : END 6"
    );
    assert_eq!(prints("PRINT 1\nRUN"), "1");
    assert_eq!(error("20 A = 1 / 0\n10 REM\nRUN").place.unwrap().line, 1);
}

#[test]
fn files_are_read_and_written_within_the_folder() {
    let folder = tempfile::tempdir().unwrap();
    let with = |access| Context::new(&()).with_folder(Folder::new(folder.path(), access));
    let read = |name| fs::read_to_string(folder.path().join(name)).ok();
    fs::write(folder.path().join("more.bas"), "20 PRINT N").unwrap();
    fs::write(folder.path().join("job.txt"), "LOAD \"first\"\nMERGE \"more\"\nRUN").unwrap();
    fs::write(folder.path().join("again.bas"), "DECK \"again\"").unwrap();

    let mut session = Session::new();
    session.enter("10 N = 3\nSAVE \"first\"", &with(Access::Read));
    assert_eq!(read("first.bas"), None);
    let context = with(Access::Write);
    session.enter("SAVE \"first\" : NEW\nLOGON \"log\"", &context);
    let reply = session.enter("ECHON : DECK \"job.txt\"\nLOGOFF", &context);
    let echoed = "> LOAD \"first\"\n> MERGE \"more\"\n> RUN\n 3\n";
    assert_eq!(reply.output, echoed);
    assert_eq!(read("log").unwrap(), format!("> ECHON : DECK \"job.txt\"\n{echoed}> LOGOFF\n"));

    for (line, text) in [("SAVE \"../out\"", "inside the project"), ("DECK \"again\"", "nested")] {
        assert!(session.enter(line, &context).diagnostics[0].text.contains(text), "{line}");
    }
}
