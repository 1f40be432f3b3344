//! The seam between the ways of resolving and their users.

use tipres_control::Control;
use tipres_field::Field;

use crate::{Resolution, ResolutionError};

/// Fills a [`Resolution`] a step at a time. After an error the finished steps stand, and the work can go on.
///
/// An implementation makes a [`Resolution::new`] and [pushes](Resolution::push) its terms. With the
/// feature `conformance`, `conformance::check_resolver` tests it.
pub trait Resolver<F: Field>: Send {
    /// The steps finished so far.
    fn resolution(&self) -> &Resolution<F>;

    /// Computes the next term with its map. Returns `false`, and adds nothing, when that term is zero
    /// as far as the guarantee reaches.
    ///
    /// # Errors
    /// If `control` stops the work.
    fn step(&mut self, control: &Control) -> Result<bool, ResolutionError>;

    /// Decides [`Resolution::terminates`] for the last term, without adding another.
    ///
    /// # Errors
    /// If `control` stops the work.
    fn settle(&mut self, control: &Control) -> Result<(), ResolutionError>;

    /// Computes steps 0 to `length`, or to the end if that comes sooner.
    ///
    /// # Errors
    /// If `control` stops the work.
    fn resolve(
        &mut self,
        length: usize,
        control: &Control,
    ) -> Result<&Resolution<F>, ResolutionError> {
        while self.resolution().terms().len() <= length {
            if !self.step(control)? {
                return Ok(self.resolution());
            }
        }
        self.settle(control)?;
        Ok(self.resolution())
    }
}
