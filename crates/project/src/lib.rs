//! The project document, its evaluation and its history.
