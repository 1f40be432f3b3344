//! A family, a field and a command, drawn together.

use std::fmt;

use fastrand::Rng;

use super::family::Kind::{self, Finite, Graded, Nilpotent, WithModule};
use super::family::{FAMILIES, Family, Member};
use super::field::{FIELDS, Field};

/// Commands without their files, and the algebras that they are run on. `#` stands for a length
/// or a degree. Spaces separate the arguments, so a tab stands for a space within one.
const COMMANDS: &[(&str, &[Kind])] = &[
    ("info", &[Nilpotent, Finite]),
    ("groebner --max-degree #", &[Graded]),
    ("resolve --length #", &[Nilpotent]),
    ("resolve --length # --verify", &[Nilpotent]),
    ("resolve --length # --maps", &[Nilpotent]),
    ("resolve --length # --method green-solberg", &[Nilpotent]),
    ("resolve --length # --method minimal --module simples", &[Finite]),
    ("resolve --length # --max-degree #", &[Graded]),
    ("resolve --length # --module M", &[WithModule]),
    ("resolve --length # --module M --verify", &[WithModule]),
    ("injective --length #", &[Nilpotent]),
    ("koszul --length # --max-degree #", &[Graded]),
    ("ext top regular --length #", &[Nilpotent]),
    ("ext simples simples --length #", &[Finite]),
    ("ext top regular --length 3 --max-degree #", &[Graded]),
    ("tor top top --length #", &[Nilpotent]),
    ("ext-algebra --length #", &[Nilpotent]),
    ("hochschild --length #", &[Nilpotent, Finite]),
    ("hochschild --length # --homology", &[Nilpotent, Finite]),
    ("hochschild --length # --cup", &[Nilpotent]),
    ("hochschild --length 2 --max-degree #", &[Graded]),
    ("dimensions --length #", &[Nilpotent, Finite]),
    ("artin-schelter --max-degree #", &[Graded]),
    ("basic", &[Finite]),
    ("ext syzygy(top,#) cosyzygy(top) --length 0", &[Nilpotent]),
    ("module tau(syzygy(top,#))", &[Nilpotent]),
    ("decompose syzygy(top,#)+radical(regular)", &[Nilpotent]),
    ("decompose regular", &[Finite]),
    ("isomorphic syzygy(top,#) tau(cosyzygy(top))", &[Nilpotent]),
    ("almost-split simple\t1", &[Nilpotent]),
    ("ar-quiver", &[Nilpotent]),
];

/// The size of the algebra while the length grows, and the length while the algebra grows.
const FIXED: (usize, usize) = (2, 4);

#[derive(Clone, Copy)]
pub(super) struct Draw {
    pub(super) family: &'static Family,
    pub(super) field: Field,
    command: &'static str,
    /// Whether it is the length that grows, and not the algebra.
    lengthens: bool,
    seed: u64,
}

impl Draw {
    /// Every command on every family that it applies to, once, in a random order and over random fields.
    pub(super) fn all(seed: u64) -> Vec<Self> {
        let (mut random, mut draws) = (Rng::with_seed(seed), Vec::new());
        for family in FAMILIES {
            for (command, _) in COMMANDS.iter().filter(|(_, kinds)| kinds.contains(&family.kind)) {
                let (field, seed) = (FIELDS[random.usize(..FIELDS.len())], random.u64(..));
                let mut draw = Self { family, field, command, lengthens: false, seed };
                let constant = draw.member(1) == draw.member(9);
                // Over a polynomial ring a resolution ends, whatever its length.
                let may_lengthen = command.contains('#') && family.kind != WithModule;
                draw.lengthens = may_lengthen && (random.bool() || constant);
                draws.push(draw);
            }
        }
        random.shuffle(&mut draws);
        draws
    }

    /// The same draw modulo a prime, unless its field is prime.
    pub(super) fn modulo_a_prime(&self) -> Option<Self> {
        Some(Self { field: *self.field.reduction?, ..*self })
    }

    pub(super) fn member(&self, size: usize) -> Member {
        let size = if self.lengthens { FIXED.0 } else { size };
        (self.family.member)(size, self.field.scalar, &mut Rng::with_seed(self.seed))
    }

    /// The arguments of tipres.
    pub(super) fn arguments(&self, size: usize, file: &str) -> Vec<String> {
        let grows = self.lengthens || self.family.kind == WithModule;
        let command =
            self.command.replace('#', &if grows { size + 2 } else { FIXED.1 }.to_string());
        let mut words: Vec<_> = command.split(' ').map(|word| word.replace('\t', " ")).collect();
        words.insert(1, file.into());
        words
    }
}

impl fmt::Display for Draw {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let command = self.command.replace('#', "n").replace('\t', " ");
        write!(f, "{} over {}: {command}", self.family.name, self.field.name)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_seed_decides_the_draws() {
        let names = |seed| Draw::all(seed).iter().map(Draw::to_string).collect::<Vec<_>>();
        assert_eq!(names(1), names(1));
        assert_ne!(names(1), names(2));
    }

    #[test]
    fn every_draw_grows_in_its_algebra_or_its_arguments() {
        let draws = Draw::all(0);
        assert!(FIELDS.iter().all(|field| draws.iter().any(|draw| draw.field == *field)));
        for draw in draws {
            let input = |size| (draw.member(size), draw.arguments(size, "file"));
            assert_ne!(input(1), input(9), "{draw}");
        }
    }
}
