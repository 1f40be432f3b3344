//! Why a task did not finish, and the exit status that says so.

use std::fmt;

use tipres_control::Stopped;

use crate::Failure;

pub(super) const REFUSED: u8 = 2;
pub(in crate::command) const STOPPED: u8 = 3;

/// What stopped a task.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Stop {
    Timeout,
    Memory,
    Signal,
}

impl fmt::Display for Stop {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Timeout => "stopped by the time limit",
            Self::Memory => "stopped by the memory limit",
            Self::Signal => "stopped by a signal",
        })
    }
}

/// Why a task did not finish.
#[derive(Debug, thiserror::Error)]
pub(super) enum Ending {
    #[error(transparent)]
    Failed(Failure),
    #[error("{0}")]
    Stopped(Stop),
    #[error("this is a bug in tipres, please report it: {0}")]
    Panicked(String),
}

pub(super) type Outcome = Result<(), Ending>;

impl Ending {
    pub(super) fn status(&self) -> u8 {
        match self {
            Self::Failed(Failure::Rejected(_)) => 1,
            Self::Failed(_) => REFUSED,
            Self::Stopped(_) => STOPPED,
            Self::Panicked(_) => 101,
        }
    }
}

impl From<Failure> for Ending {
    fn from(failure: Failure) -> Self {
        match failure {
            Failure::Stopped(Stopped::Timeout) => Self::Stopped(Stop::Timeout),
            Failure::Stopped(Stopped::Memory) => Self::Stopped(Stop::Memory),
            Failure::Stopped(_) => Self::Stopped(Stop::Signal),
            other => Self::Failed(other),
        }
    }
}
