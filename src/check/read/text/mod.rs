//! Stage 1: text into lines and cells. Text goes in, and out come its [`lines`] without their
//! [`border`], the fields between a [`separator`], and for each field a [`cell`] with its value and
//! its digits.
//!
//! [`other_formats`] refuses by name what is no table of text, such as a workbook, and
//! [`shortened`] a print-out that shows only a part of its table. Other lines are cut into [`tokens`].

pub mod border;
pub mod cell;
pub mod colour;
pub mod ellipsis;
pub mod lines;
pub mod other_formats;
pub mod separator;
pub mod shortened;
pub mod time;
pub mod tokens;
pub mod undecoded;
pub mod word_list;
