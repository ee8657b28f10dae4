//! The 2D and 3D picture language.
