//! Miyamoto's limit compass.

mod appearance;
mod board;
mod construction;
mod evaluation;
mod figure;
mod given;
mod limit;
mod locus;
mod part;
mod step;
mod tree;

pub use appearance::{Appearance, Colour, Label};
pub use construction::Construction;
pub use evaluation::{Evaluation, evaluate};
pub use figure::Figure;
pub use limit::{Limit, Status};
pub use step::{Kind, Pair, Step};
pub use tree::StepError;
