//! The ways to pack the entries of a row, each with its kernels.
//!
//! `layout` and `blocks` say what a packing provides. `lines`, `four_russians`, `planes`, `gfni`
//! and `slots` hold the kernels that packings share. The other files are one packing each.

mod bits;
mod blocks;
mod bytes;
mod elements;
mod extension;
mod four_russians;
#[cfg(target_arch = "x86_64")]
mod gfni;
mod layout;
mod lines;
mod planes;
mod slots;
mod small;
mod trits;
mod words;

pub(super) use blocks::{Argument, Batch, Blocks, MapsBlocks, Summand};
pub(super) use elements::Elements;
pub(super) use extension::Extension;
pub(super) use layout::{Lanes, Product, Row, views, views_mut};
pub(super) use small::Small;
pub(super) use words::Words;
