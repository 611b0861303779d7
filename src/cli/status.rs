//! The exit statuses, which every command shares.

use std::process::ExitCode;

/// All that a script sees of an answer.
#[derive(Clone, Copy)]
pub enum Status {
    /// Also for a command that was asked no question, and has done its work.
    Yes = 0,
    No = 1,
    /// Also for a failure that has nothing to do with the question, such as a full disk.
    BadInput = 2,
    CannotTell = 3,
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        Self::from(status as u8)
    }
}
