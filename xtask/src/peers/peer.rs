//! The peers, and how each is found.

use std::fmt;

use clap::ValueEnum;

use crate::systems::{self, Interpreter};

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(super) enum Peer {
    Qpa,
    Hap,
    Singular,
    Macaulay2,
    Auslander,
    Quiverlab,
    /// An earlier build of tipres
    Release,
}

impl fmt::Display for Peer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Qpa => "QPA",
            Self::Hap => "HAP",
            Self::Singular => "Singular",
            Self::Macaulay2 => "Macaulay2",
            Self::Auslander => "auslander",
            Self::Quiverlab => "quiverlab",
            Self::Release => "release",
        })
    }
}

impl Peer {
    /// What runs its scripts. The release is a command, and has none.
    pub(super) fn find(self) -> Option<Interpreter> {
        match self {
            Self::Qpa => systems::gap("qpa"),
            Self::Hap => systems::gap("hap"),
            Self::Singular => systems::singular(),
            Self::Macaulay2 => systems::macaulay2(),
            Self::Auslander => systems::python("auslander"),
            Self::Quiverlab => systems::python("quiverlab"),
            Self::Release => None,
        }
    }
}
