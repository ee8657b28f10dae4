//! Miyamoto's limit compass.
