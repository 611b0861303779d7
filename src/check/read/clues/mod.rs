//! What a column's heading and numbers suggest that it is. Columns go in, and a guess comes out;
//! the stages that ask decide what follows from it.

pub mod agreement;
pub mod error_column;
pub mod heading_claim;
pub mod heading_role;
pub mod known_quantity;
pub mod likeness;
