//! Miyamoto's limit compass: ruler-and-compass constructions in which a limit is a point like any
//! other.
//!
//! A [`Construction`] records [`Step`]s, which form the paper's dependency tree. [`Step::Fix`] is
//! its fixed-point operator. [`evaluate`] carries the steps out, and the [`Evaluation`] gives their
//! figures, the fate of each [`Limit`], a drawing for any [`View`], and the tree as a [`Diagram`].
//!
//! Going to the middle of the last two points, for ever, ends two thirds of the way along:
//!
//! ```
//! use trammel_compass::{Construction, Step, Tool, evaluate};
//! use trammel_geometry::{Context, Point2};
//!
//! let mut construction = Construction::default();
//! let a = construction.add(Step::Free(0.0, 0.0))?;
//! let b = construction.add(Step::Free(3.0, 0.0))?;
//! let middle = construction.apply(Tool::Midpoint, &[&a, &b])?;
//! let limit = construction.add(Step::Fix(vec![(a, b.clone()), (b, middle)]))?;
//!
//! let evaluation = evaluate(&construction, &Context::new(&()));
//! let point = evaluation.point(&limit).expect("it converges");
//! assert!((point - Point2::new(2.0, 0.0)).norm() < 1e-12);
//! # Ok::<(), trammel_compass::StepError>(())
//! ```
//!
//! # Limits
//!
//! A construction has up to 200,000 steps. Repetitions have up to 256 pairs and lie up to 8 deep.
//! A limit is sought for 32,768 repeats or 50 million steps, and is undecided after that. Its
//! status is evidence from those repeats, not a proof.

mod appearance;
mod board;
mod construction;
mod diagram;
mod drawing;
mod edit;
mod error;
mod evaluation;
mod figure;
mod given;
mod iterates;
mod limit;
mod locus;
mod part;
mod step;
mod tree;

pub use appearance::{Appearance, Colour, Label};
pub use construction::Construction;
pub use diagram::{Diagram, Edge, Node};
pub use drawing::{View, pair_arrows};
pub use edit::{Input, Pairing, Spot, Target, Tool};
pub use error::StepError;
pub use evaluation::{Evaluation, evaluate};
pub use figure::Figure;
pub use iterates::Iterate;
pub use limit::{Limit, Status};
pub use step::{Kind, Pair, Step};
