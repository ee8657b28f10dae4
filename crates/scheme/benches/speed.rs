//! Times small programs, and Guile 3's bytecode on the same ones if `guile` is installed.
//!
//! The target: `(fib 34)` within 1.5 times Guile's time.

use std::{
    process::Command,
    time::{Duration, Instant},
};

use trammel_scheme::Interpreter;

const ROUNDS: usize = 5;

/// A name, a program that defines `main`, and the result of `(main)`.
const PROGRAMS: [(&str, &str, &str); 6] = [
    (
        "(fib 34)",
        "(define (fib n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))
         (define (main) (fib 34))",
        "5702887",
    ),
    (
        "20,000,000 turns of a loop",
        "(define (main) (do ((i 0 (+ i 1)) (sum 0 (+ sum (remainder i 4)))) ((= i 20000000) sum)))",
        "30000000",
    ),
    (
        "10 queens",
        "(define (safe? row distance placed)
           (or (null? placed)
               (and (not (= (car placed) row))
                    (not (= (abs (- (car placed) row)) distance))
                    (safe? row (+ distance 1) (cdr placed)))))
         (define (count placed)
           (if (= (length placed) 10)
               1
               (apply + (map (lambda (row) (if (safe? row 1 placed) (count (cons row placed)) 0))
                             (iota 10)))))
         (define (main) (count '()))",
        "724",
    ),
    (
        "pi from 5,000,000 strips",
        "(define (main)
           (do ((i 0 (+ i 1))
                (sum 0.0 (let ((x (/ (+ i 0.5) 5e6))) (+ sum (/ 1 (+ 1 (* x x)))))))
               ((= i 5000000) (round (* 1e6 4 (/ sum 5e6))))))",
        "3141593.0",
    ),
    (
        "recursion 1,000,000 deep",
        "(define (up n) (if (= n 0) 0 (+ 1 (up (- n 1))))) (define (main) (up 1000000))",
        "1000000",
    ),
    (
        "200,000 continuations",
        "(define (main) (do ((i 0 (call/cc (lambda (k) (k (+ i 1)))))) ((= i 200000) i)))",
        "200000",
    ),
];

fn best(mut work: impl FnMut()) -> Duration {
    let round = |_| {
        let start = Instant::now();
        work();
        start.elapsed()
    };
    (0..ROUNDS).map(round).min().unwrap_or_default()
}

/// Compiled form by form, as it is here, and timed from inside, so start-up is left out.
fn guile(program: &str, answer: &str) -> Option<Duration> {
    let script = format!(
        "(use-modules (system base compile))
         (for-each (lambda (form) (compile form #:env (current-module))) '({program}))
         (define (once i)
           (let ((start (get-internal-real-time)))
             (unless (equal? (main) {answer}) (exit 1))
             (- (get-internal-real-time) start)))
         (display (/ (apply min (map once (iota {ROUNDS}))) 1.0 internal-time-units-per-second))"
    );
    let output = Command::new("guile")
        .env("GUILE_JIT_THRESHOLD", "-1")
        .args(["-c", &script])
        .output()
        .ok()?;
    Some(Duration::from_secs_f64(String::from_utf8(output.stdout).ok()?.parse().ok()?))
}

fn main() {
    println!("best of {ROUNDS}");
    println!("{:28}{:10.2?}", "start-up", best(|| drop(Interpreter::default())));
    for (name, program, answer) in PROGRAMS {
        let mut scheme = Interpreter::default();
        scheme.run(&mut (), program).expect("the program is valid");
        let time = best(|| {
            let result = scheme.run(&mut (), "(main)").expect("the program runs");
            assert_eq!(scheme.written(result), answer);
        });
        let peer = guile(program, answer)
            .map(|peer| format!("{:.2} times Guile's {peer:.0?}", time.div_duration_f64(peer)));
        println!("{name:28}{time:10.0?}  {}", peer.unwrap_or_default());
    }
}
