//! The limits that the manual states.

/// Bytes of one program.
pub const SOURCE_BYTES: usize = 4 << 20;
/// Lines of one program. Storing them cannot be interrupted, so it must be quick.
pub const SOURCE_LINES: usize = 250_000;
/// Bytes of one answer to `INPUT`.
pub const ANSWER_BYTES: usize = 64 << 10;
/// Bytes compiled between two RUNs, direct lines and edited programs included.
pub const COMPILED_BYTES: usize = 2 * SOURCE_BYTES;
/// Variables and arrays. They are all listed after a run, even one that was stopped.
pub const VARIABLES: usize = 20_000;
/// Brackets and signs within one another. The compiler recurses on them.
pub const NESTING: usize = 100;
/// `GOSUB`s that have not returned.
pub const SUBROUTINES: usize = 100_000;
/// Bytes of all arrays together.
pub const ARRAY_BYTES: usize = 256 << 20;
/// Bytes of one string.
pub const STRING_BYTES: usize = 4096;
/// Bytes of printed text.
pub const OUTPUT_BYTES: usize = 16 << 20;
/// Elements in the picture.
pub const FIGURES: usize = 100_000;
/// Array elements that are listed among the variables and published.
pub const LISTED_ELEMENTS: usize = 10_000;
/// `DECK` files within one another.
pub const DECKS: usize = 8;
/// Errors or warnings of one run. More would only repeat the first.
pub const MESSAGES: usize = 50;
/// Lines of one block in direct mode. Each line that is added compiles them all again.
pub const DIRECT_LINES: usize = 500;
