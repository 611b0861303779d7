//! The words that the library's own interface gives. The terminal's other sentences are in `cli`.

mod phrases;
mod understood;

pub use understood::understood;
