//! The operations that an expression compiles to, and the products that are folded on the way.

use std::collections::VecDeque;

use num_bigint::BigInt;
use tipres_path::{Arrow, Path, PathError, Quiver, Vertex};
use tipres_typeset::Convention;

use super::scope::Atom;
use crate::quiver::diagnostic::{Fault, Result, quote};
use crate::quiver::limits::{Budget, LENGTH};
use crate::quiver::syntax::Span;

/// An operation on a stack of values.
#[derive(Debug)]
pub(super) enum Op {
    /// Marks the term that the errors of the next operations blame.
    Term(Span),
    Integer(i64),
    BigInteger(BigInt),
    /// GAP's residue of an integer modulo another.
    Residue(BigInt, BigInt),
    /// A constant that the field knows by name.
    Constant(String, Span),
    /// A path, perhaps behind a generator of the module.
    Path(Option<usize>, Path),
    /// The value of a `let`, by its position.
    Defined(usize),
    Negate,
    /// The inverse of a scalar, or of a multiple of a path of invertible arrows.
    Invert,
    Power(usize),
    /// The sum of so many values.
    Sum(usize),
    Multiply,
    /// xy − yx, or xy + yx.
    Commutator {
        anti: bool,
    },
    Swap,
}

/// Where a value lies. A sum lies where its highest term does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Sort {
    Scalar,
    Element,
    Vector,
}

/// A product of names: perhaps a generator, then a path.
pub(super) struct Word {
    generator: Option<usize>,
    source: Vertex,
    target: Vertex,
    arrows: VecDeque<Arrow>,
}

/// A product in the making: ± the value on top of the stack, if there is one, times a word.
#[derive(Default)]
pub(super) struct Product {
    pub negative: bool,
    stacked: Option<Sort>,
    word: Option<Word>,
}

impl Product {
    pub(super) fn stacked(sort: Sort) -> Self {
        Self { stacked: Some(sort), ..Self::default() }
    }

    pub(super) fn sort(&self) -> Sort {
        let word =
            self.word.as_ref().map(|word| word.generator.map_or(Sort::Element, |_| Sort::Vector));
        self.stacked.max(word).unwrap_or(Sort::Scalar)
    }
}

/// The operations so far.
pub(super) struct Program<'a, 'b> {
    pub ops: Vec<Op>,
    pub quiver: &'a Quiver,
    pub convention: Convention,
    pub generator_name: &'a dyn Fn(usize) -> String,
    pub budget: &'a mut Budget<'b>,
}

impl Program<'_, '_> {
    pub(super) fn scalar(&mut self, op: Op) -> Product {
        self.ops.push(op);
        Product::stacked(Sort::Scalar)
    }

    pub(super) fn atom(&mut self, atom: Atom, span: Span) -> Product {
        let quiver = self.quiver;
        let (generator, source, target, arrows) = match atom {
            Atom::Parameter(name) => return self.scalar(Op::Constant(name, span)),
            Atom::Integer(n) => return self.scalar(Op::Integer(n)),
            Atom::Defined(index, sort) => {
                self.ops.push(Op::Defined(index));
                return Product::stacked(sort);
            }
            Atom::Vertex(vertex) => (None, vertex, vertex, Vec::new()),
            Atom::Generator(index, vertex) => (Some(index), vertex, vertex, Vec::new()),
            Atom::Arrow(arrow) => (None, quiver.source(arrow), quiver.target(arrow), vec![arrow]),
        };
        let arrows = arrows.into();
        Product { word: Some(Word { generator, source, target, arrows }), ..Product::default() }
    }

    fn push_word(&mut self, mut word: Word) {
        let path = Path::new(self.quiver, word.source, word.arrows.make_contiguous())
            .expect("the arrows compose");
        self.ops.push(Op::Path(word.generator, path));
    }

    /// Puts the whole product on the stack, as one value.
    pub(super) fn push(&mut self, product: Product) -> Sort {
        let sort = product.sort();
        if let Some(word) = product.word {
            self.push_word(word);
            self.ops.extend(product.stacked.map(|_| Op::Multiply));
        }
        self.ops.extend(product.negative.then_some(Op::Negate));
        sort
    }

    /// The product of two factors in the order in which they are written.
    pub(super) fn multiply(
        &mut self,
        left: Product,
        right: Product,
        span: Span,
    ) -> Result<Product> {
        let sort = left.sort().max(right.sort());
        let (left, right) = self.convention.arrange(left, right);
        if self.convention == Convention::Left {
            self.ops.extend(left.stacked.and(right.stacked).map(|_| Op::Swap));
        }
        if right.sort() == Sort::Vector && left.sort() != Sort::Scalar {
            let (side, help) = match self.convention {
                Convention::Right => {
                    ("left", "modules are right modules: write u*a, or declare `convention left`")
                }
                Convention::Left => ("right", "modules are left modules: write a*u"),
            };
            let message = format!("only scalars may stand to the {side} of a generator");
            return Err(Fault::syntax(span, message).help(help));
        }
        let mut word = left.word;
        let mut stacked = left.stacked.max(right.stacked);
        // Scalars commute with the word on the left. A sum does not, so it takes that word in.
        if right.stacked > Some(Sort::Scalar)
            && let Some(word) = word.take()
        {
            self.push_word(word);
            self.ops.extend([Op::Swap, Op::Multiply]);
            stacked = Some(sort);
        }
        self.ops.extend(left.stacked.and(right.stacked).map(|_| Op::Multiply));
        let word = match (word, right.word) {
            (Some(first), Some(second)) => Some(self.join(first, second, span)?),
            (first, second) => first.or(second),
        };
        Ok(Product { negative: left.negative != right.negative, stacked, word })
    }

    /// The shorter word moves, so that a long product takes linear time in either convention.
    fn join(&mut self, mut first: Word, mut second: Word, span: Span) -> Result<Word> {
        self.check_composes(&first, &second, span)?;
        LENGTH.check(first.arrows.len() + second.arrows.len(), span)?;
        self.budget.spend_terms(0, first.arrows.len().min(second.arrows.len()), span)?;
        if first.arrows.len() < second.arrows.len() {
            first.arrows.iter().rev().for_each(|&arrow| second.arrows.push_front(arrow));
            first.arrows = second.arrows;
        } else {
            first.arrows.append(&mut second.arrows);
        }
        Ok(Word { target: second.target, ..first })
    }

    fn check_composes(&self, first: &Word, second: &Word, span: Span) -> Result<()> {
        if first.target == second.source {
            return Ok(());
        }
        let vertex = |vertex| quote(self.quiver.vertex_name(vertex));
        let name = |word: &Word, arrow: Option<&Arrow>| match (arrow, word.generator) {
            (Some(&arrow), _) => quote(self.quiver.arrow_name(arrow)),
            (None, Some(index)) => (self.generator_name)(index),
            (None, None) => vertex(word.source),
        };
        let (end, start) = (vertex(first.target), vertex(second.source));
        let (first, second) =
            (name(first, first.arrows.back()), name(second, second.arrows.front()));
        Err(match self.convention {
            Convention::Right => {
                Fault::new(span, PathError::NotComposable { first, end, second, start })
            }
            Convention::Left => Fault::syntax(
                span,
                format!(
                    "`{first}` ends at {end} but `{second}` starts at {start}; under `convention left`, a*b is first b, then a"
                ),
            ),
        })
    }

    pub(super) fn reciprocal(&mut self, divisor: Product, span: Span) -> Result<Product> {
        if divisor.sort() != Sort::Scalar {
            return Err(Fault::syntax(span, "only a scalar may be a divisor")
                .help("declare `invertible x`, and write x^-1 on the side that is meant"));
        }
        Ok(self.invert(divisor))
    }

    pub(super) fn invert(&mut self, base: Product) -> Product {
        let sort = self.push(base);
        self.ops.push(Op::Invert);
        Product::stacked(sort)
    }

    pub(super) fn power(
        &mut self,
        mut base: Product,
        exponent: usize,
        span: Span,
    ) -> Result<Product> {
        let sort = base.sort();
        if sort == Sort::Vector {
            return Err(Fault::syntax(span, "an element of a module has no powers"));
        }
        if exponent == 0 && sort == Sort::Element && self.quiver.vertex_count() > 1 {
            return Err(Fault::ambiguous(span, "a zeroth power may be a vertex or the identity")
                .help("write the name of the vertex, or 1"));
        }
        match &mut base.word {
            Some(word) if exponent > 0 && base.stacked <= Some(Sort::Scalar) => {
                if exponent > 1 {
                    self.check_composes(word, word, span)?;
                }
                let length = LENGTH.check(word.arrows.len().saturating_mul(exponent), span)?;
                self.budget.spend_terms(0, length, span)?;
                word.arrows = word.arrows.make_contiguous().repeat(exponent).into();
                base.negative &= exponent % 2 == 1;
                self.ops.extend(base.stacked.map(|_| Op::Power(exponent)));
                Ok(base)
            }
            _ => {
                self.push(base);
                self.ops.push(Op::Power(exponent));
                Ok(Product::stacked(sort))
            }
        }
    }
}
