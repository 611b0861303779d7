//! The library against values from outside it, and against its own properties.

mod borders;
mod decorations;
mod doubts;
mod evidence;
mod forms;
mod frames;
mod grading;
mod helpers;
mod labels;
mod marks;
mod misread;
mod mistakes;
mod notes;
mod planted;
mod proof;
mod rounded_x;
mod selection;
mod series;
mod shortened;
mod silence;
mod tables;
mod times;
