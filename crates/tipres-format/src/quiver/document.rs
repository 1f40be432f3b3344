//! A file, as far as it can be read without a field.

use hashbrown::HashSet;
use tipres_field::Rationals;
use tipres_path::{Arrow, PathError};
use tipres_typeset::Convention;

use super::declaration::Declarations;
use super::definition::{self, definitions};
use super::diagnostic::{Fault, Result};
use super::limits::BYTES;
use super::order::Order;
use super::permutation::{Permutation, permutations};
use super::settings::Settings;
use super::syntax::{
    Cursor, Keyword, Name, Numbers, Span, Statement, Token, decode, foreign_script, read_names,
    statements, tokenize,
};
use super::{BuiltinField, Cause, ReadError};

/// A `.quiver` file whose quiver and order have been read. The rest waits for a field.
#[derive(Clone, Debug)]
pub struct Document {
    pub(super) text: String,
    tokens: Vec<Token>,
    statements: Vec<Statement>,
    /// A bad name is an error only for those who ask for the field of the file.
    field: Result<BuiltinField>,
    pub(super) declarations: Declarations,
    permutations: Vec<Permutation>,
    pub(super) order: Order,
    pub(super) settings: Settings,
}

impl Document {
    /// The size of the largest file that is read.
    pub const MAX_BYTES: usize = BYTES.most;

    /// Reads a file in UTF-8 or UTF-16. Its comments may be in a Windows code page.
    ///
    /// # Errors
    /// If the statements, the quiver or the order have no reading or several, or pass a limit.
    pub fn parse(bytes: impl AsRef<[u8]>) -> std::result::Result<Self, ReadError> {
        Self::from_bytes(bytes.as_ref(), &[])
    }

    /// As [`parse`](Self::parse), with other values for names that the file defines by `let`.
    ///
    /// ```
    /// use tipres_field::Rationals;
    /// use tipres_format::Document;
    ///
    /// let document = Document::parse_with("let n = 4\ngenerators x\nrelations x^n", &[("n", "7")])?;
    /// let input = document.load(Rationals)?;
    /// assert_eq!(input.ring().format(&input.relations()[0]), "x^7");
    /// # Ok::<(), tipres_format::ReadError>(())
    /// ```
    ///
    /// # Errors
    /// As `parse`, and if the file does not define one of the names.
    pub fn parse_with(
        bytes: impl AsRef<[u8]>,
        values: &[(&str, &str)],
    ) -> std::result::Result<Self, ReadError> {
        Self::from_bytes(bytes.as_ref(), values)
    }

    fn from_bytes(bytes: &[u8], values: &[(&str, &str)]) -> std::result::Result<Self, ReadError> {
        let mut document = Self {
            text: decode(bytes)?,
            tokens: Vec::new(),
            statements: Vec::new(),
            field: Ok(BuiltinField::Rationals(Rationals)),
            declarations: Declarations::default(),
            permutations: Vec::new(),
            order: Order::default(),
            settings: Settings::default(),
        };
        let read = document.cut(values).and_then(|()| document.read());
        read.map_err(|fault| {
            foreign_script(&document.text).unwrap_or(fault).locate(&document.text)
        })?;
        Ok(document)
    }

    /// Finds the statements, with the caller's values in place.
    fn cut(&mut self, values: &[(&str, &str)]) -> Result<()> {
        self.tokens = tokenize(&self.text)?;
        self.statements = statements(&self.text, &self.tokens)?;
        if values.is_empty() {
            return Ok(());
        }
        let text =
            definition::substitute(&self.text, &definitions(self.bodies(Keyword::Let))?, values)?;
        BYTES.check(text.len(), Span::default())?;
        self.text = text;
        self.cut(&[])
    }

    fn read(&mut self) -> Result<()> {
        self.settings.numbers = self.read_integers()?;
        if let Some(field) = self.only(Keyword::Field)? {
            self.field = match BuiltinField::read(field) {
                // Text after the name of the field would be lost to those who bring their own.
                Err(fault)
                    if field.tokens.len() > 1 && !matches!(fault.cause(), Cause::Field(_)) =>
                {
                    return Err(fault);
                }
                field => field,
            };
        }
        self.permutations = permutations(self.bodies(Keyword::Permutations))?;
        self.declarations = self.read_quiver()?;
        self.check_statements()?;
        if let Some(order) = self.only(Keyword::Order)? {
            self.order = Order::read(order, &self.declarations.quiver, self.inverse_pairs())?;
        }
        let by_pairs = self.inverse_pairs().iter().flat_map(|&(a, b)| [(a, (b, 1)), (b, (a, 1))]);
        let by_orders = self
            .permutations()
            .into_iter()
            .zip(&self.permutations)
            .map(|((a, _), p)| (a, (a, usize::try_from(p.order - 1).unwrap_or(usize::MAX))));
        self.settings = Settings {
            field: self.field.clone().ok(),
            convention: self.read_convention()?,
            numbers: Numbers {
                from_zero: self.declarations.from_zero,
                ..self.settings.numbers.clone()
            },
            inverses: by_pairs.chain(by_orders).collect(),
            names_order: self.place(Keyword::Order).is_some(),
            names_weights: self.place(Keyword::Weights).is_some(),
        };
        Ok(())
    }

    fn read_integers(&self) -> Result<Numbers> {
        let (mut numbers, mut names) = (Numbers::default(), HashSet::new());
        for ((name, token), value) in definitions(self.bodies(Keyword::Let))? {
            if !names.insert(name.clone()) {
                return Err(Fault::new(token.span, PathError::DuplicateName(name)));
            }
            let integer = definition::integer(Cursor { numbers: Some(&numbers), ..value });
            numbers.named.extend(integer.map(|n| (name, n)));
        }
        Ok(numbers)
    }

    fn read_convention(&self) -> Result<Convention> {
        let Some(mut body) = self.only(Keyword::Convention)? else { return Ok(Convention::Right) };
        let sides = [("left", Convention::Left), ("right", Convention::Right)];
        let side = sides.into_iter().find(|(word, _)| body.eat_word(word));
        let (_, convention) = side.ok_or_else(|| body.expected("`left` or `right`"))?;
        body.finish("a new statement").map(|()| convention)
    }

    /// Refuses statements that have no meaning together, and words after those that take none.
    fn check_statements(&self) -> Result<()> {
        let bare = self.bodies(Keyword::Commutative).chain(self.bodies(Keyword::Completed));
        bare.into_iter().try_for_each(|body| body.finish("a new statement"))?;
        let has_units = !self.inverse_pairs().is_empty() || !self.permutations.is_empty();
        for (keyword, conflicts, message) in [
            (
                Keyword::Commutative,
                self.declarations.quiver.vertex_count() != 1,
                "`commutative` needs a quiver with one vertex",
            ),
            (
                Keyword::Completed,
                has_units,
                "an arrow is a unit, so its vertex vanishes in the completion at the arrow ideal",
            ),
            (
                Keyword::Potential,
                has_units,
                "the cyclic derivative by an invertible arrow is not defined here",
            ),
        ] {
            if let Some(span) = self.place(keyword).filter(|_| conflicts) {
                return Err(Fault::syntax(span, message));
            }
        }
        Ok(())
    }

    /// Where the first such statement stands.
    pub(super) fn place(&self, keyword: Keyword) -> Option<Span> {
        self.all(keyword).next().map(|statement| statement.span)
    }

    pub(super) fn inverse_pairs(&self) -> &[(Arrow, Arrow)] {
        &self.declarations.inverses
    }

    pub(super) fn permutations(&self) -> Vec<(Arrow, Vec<usize>)> {
        let arrow = |name| self.declarations.quiver.arrow_named(name).expect("each is a generator");
        self.permutations.iter().map(|p| (arrow(&p.name.0), p.images.clone())).collect()
    }

    fn all(&self, keyword: Keyword) -> impl Iterator<Item = &Statement> {
        self.statements.iter().filter(move |statement| statement.keyword == keyword)
    }

    pub(super) fn bodies(&self, keyword: Keyword) -> impl Iterator<Item = Cursor<'_>> {
        self.all(keyword)
            .map(|statement| statement.body(&self.text, &self.tokens, &self.settings.numbers))
    }

    fn only(&self, keyword: Keyword) -> Result<Option<Cursor<'_>>> {
        if let Some(&Statement { span, .. }) = self.all(keyword).nth(1) {
            let message = format!("there are two `{}` statements", span.of(&self.text));
            return Err(Fault::ambiguous(span, message));
        }
        Ok(self.bodies(keyword).next())
    }

    fn read_quiver(&self) -> Result<Declarations> {
        let mut declarations = Declarations::default();
        let help = "give `vertices` and `arrows`, or `generators` for one vertex with loops";
        let loops = self.place(Keyword::Generators).or(self.place(Keyword::Permutations));
        match (self.only(Keyword::Vertices)?, loops) {
            (Some(vertices), None) => declarations.vertices(vertices)?,
            (None, Some(_)) => declarations.generators(self.generators()?)?,
            (Some(_), Some(span)) => {
                let message =
                    format!("`{}` and `vertices` both declare the vertices", span.of(&self.text));
                return Err(Fault::ambiguous(span, message).help(help));
            }
            (None, None) => {
                let span = self.statements.last().map_or(Span::default(), |last| last.span);
                let message = "the file has neither `vertices` nor `generators`";
                return Err(Fault::syntax(span, message).help(help));
            }
        }
        let numbers =
            Numbers { from_zero: declarations.from_zero, ..self.settings.numbers.clone() };
        for list in self.bodies(Keyword::Arrows) {
            declarations.arrows(Cursor { numbers: Some(&numbers), ..list })?;
        }
        declarations.weights(self.bodies(Keyword::Weights))?;
        let is_permutation = |name: &str| self.permutations.iter().any(|p| p.name.0 == name);
        declarations.invertible(self.bodies(Keyword::Invertible), &is_permutation)?;
        Ok(declarations)
    }

    /// The names under `generators`, and then any others that are given a permutation.
    fn generators(&self) -> Result<Vec<Name>> {
        let mut names = Vec::new();
        for list in self.bodies(Keyword::Generators) {
            read_names(list, "the name of a generator", &mut names)?;
        }
        let mut unassigned: HashSet<_> = names.iter().map(|(name, _)| name.clone()).collect();
        let others = self.permutations.iter().filter(|p| !unassigned.remove(&p.name.0));
        names.extend(others.map(|p| p.name.clone()));
        Ok(names)
    }

    /// The field that the file names: QQ if it names none.
    ///
    /// # Errors
    /// If it is not a built-in field.
    pub fn field(&self) -> std::result::Result<BuiltinField, ReadError> {
        self.field.clone().map_err(|fault| fault.locate(&self.text))
    }
}
