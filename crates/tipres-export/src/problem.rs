//! An algebra and a module with their coefficients as text, so that no writer depends on the field.

use tipres_compact::Sort;
use tipres_field::Field;
use tipres_module::{Module, ModuleError, Presentation, Representation, Vector};
use tipres_path::{Arrow, Element, NamedOrder, Path, PathAlgebra, PathError, Quiver, Vertex};
use tipres_typeset::notation::{Combination, Notation};

use crate::coefficients::Coefficients;
use crate::names::Names;
use crate::{ExportError, Job, System};

/// What each writer is given.
pub(crate) struct Problem<'a> {
    system: System,
    pub quiver: &'a Quiver,
    order: Option<NamedOrder>,
    /// Nonzero and uniform.
    pub relations: Vec<Relation>,
    pub module: Given,
    pub job: Option<Job>,
    field: String,
    pub coefficients: Coefficients,
    pub names: Names,
}

pub(crate) struct Relation {
    pub terms: Combination,
    pub is_homogeneous: bool,
    /// The arrows x < y, if this is a multiple of xy − yx.
    pub commutes: Option<(Arrow, Arrow)>,
}

/// A [`Module`] without its field.
pub(crate) enum Given {
    Top,
    Simple(Vertex),
    Projective(Vertex),
    Injective(Vertex),
    Regular,
    /// The generators, and the nonzero entries of each relation.
    Presented(tipres_module::Projective, Vec<Vec<(usize, Combination)>>),
    /// The dimension vector, and the nonzero entries by arrow, with rows and columns counted from each vertex.
    Represented(Vec<usize>, Vec<(Arrow, usize, usize, String)>),
    Sum(Vec<Given>),
}

impl Relation {
    fn new<F: Field>(ring: &PathAlgebra<F>, x: &Element<F>) -> Self {
        let field = ring.field();
        let commutes = match x.terms() {
            [(p, a), (q, b)] if field.is_zero(&field.add(a, b)) => match *p.arrows() {
                [x, y] if q.arrows() == [y, x] => Some((x.min(y), x.max(y))),
                _ => None,
            },
            _ => None,
        };
        let is_homogeneous = ring.homogeneous_degree(x).is_some();
        Self { terms: Combination::new(ring, x), is_homogeneous, commutes }
    }

    pub(crate) fn lengths(&self) -> impl Iterator<Item = usize> {
        self.terms.paths().map(|path| path.length())
    }
}

impl Given {
    fn new<F: Field>(
        system: System,
        ring: &PathAlgebra<F>,
        relations: &[Element<F>],
        module: &Module<F>,
    ) -> Result<Self, ExportError> {
        let own = |&vertex: &Vertex| Presentation::new(ring, &[vertex], &[]).map(|_| vertex);
        Ok(match module {
            Module::Top => Self::Top,
            Module::Simple(vertex) => Self::Simple(own(vertex)?),
            Module::Projective(vertex) => Self::Projective(own(vertex)?),
            Module::Injective(vertex) => Self::Injective(own(vertex)?),
            Module::Regular => Self::Regular,
            Module::Presented(module) => Self::presented(ring, &module.adopted(ring)?),
            Module::Represented(module) if module.ring().quiver() != ring.quiver() => {
                return Err(PathError::Foreign.into());
            }
            Module::Represented(module) => Self::represented(system, module)?,
            Module::Trivial => {
                Self::represented(system, &Representation::trivial(ring, relations)?)?
            }
            Module::Sum(summands) => {
                let summands = summands.iter().map(|m| Self::new(system, ring, relations, m));
                Self::Sum(summands.collect::<Result<_, _>>()?)
            }
            _ => {
                return Err(ExportError::Unsupported {
                    system,
                    reason: "cannot take a module of this kind",
                });
            }
        })
    }

    fn presented<F: Field>(ring: &PathAlgebra<F>, module: &Presentation<F>) -> Self {
        let entries = |relation: &Vector<F>| {
            relation.entries().iter().map(|(i, x)| (*i, Combination::new(ring, x))).collect()
        };
        Self::Presented(
            module.generators().clone(),
            module.relations().iter().map(entries).collect(),
        )
    }

    /// Macaulay2 has no representations, and gets a presentation on the basis.
    fn represented<F: Field>(
        system: System,
        module: &Representation<F>,
    ) -> Result<Self, ModuleError> {
        let (quiver, field) = (module.ring().quiver(), module.ring().field());
        if system == System::Macaulay2 && quiver.vertex_count() == 1 {
            return Ok(Self::presented(module.ring(), &on_basis(module)?));
        }
        let entries = module.entries().map(|(arrow, i, j, c)| {
            let [from, to] = [quiver.source(arrow), quiver.target(arrow)].map(|v| module.basis(v));
            (arrow, i - from.start, j - to.start, field.format(c))
        });
        Ok(Self::Represented(module.dimensions(), entries.collect()))
    }
}

/// A generator for each basis vector, and a relation for each row of each matrix. There is one vertex.
fn on_basis<F: Field>(module: &Representation<F>) -> Result<Presentation<F>, ModuleError> {
    let ring = module.ring();
    let (quiver, field) = (ring.quiver(), ring.field());
    let relation = |i: usize, arrow: Arrow| {
        let vertex = Path::vertex(quiver.target(arrow));
        let image = module.image(i, arrow).iter().map(|(j, c)| (*j, vertex.clone(), field.neg(c)));
        Vector::from_terms(ring, image.chain([(i, Path::arrow(quiver, arrow), field.one())]))
    };
    let rows = (0..module.dimension()).flat_map(|i| quiver.arrows().map(move |arrow| (i, arrow)));
    let relations: Vec<_> = rows.map(|(i, arrow)| relation(i, arrow)).collect();
    let vertices: Vec<_> = quiver.vertices().cycle().take(module.dimension()).collect();
    Presentation::new(ring, &vertices, &relations)
}

impl<'a> Problem<'a> {
    pub(crate) fn new<F: Field>(
        system: System,
        ring: &'a PathAlgebra<F>,
        relations: &[Element<F>],
        module: &Module<F>,
        job: Option<Job>,
    ) -> Result<Self, ExportError> {
        let (quiver, order, field) = (ring.quiver(), ring.named_order(), ring.field().name());
        let uniform: Vec<_> =
            ring.adopt_all(relations)?.iter().flat_map(Element::uniform_parts).collect();
        let module = Given::new(system, ring, &uniform, module)?;
        let relations = uniform.iter().map(|x| Relation::new(ring, x)).collect();
        let Some(coefficients) = Coefficients::of(ring.field()) else {
            return Err(ExportError::Field { system, field });
        };
        let names = Names::new(system, quiver, &coefficients.names());
        Ok(Self { system, quiver, order, relations, module, job, field, coefficients, names })
    }

    /// The relations that `keep` accepts, one to a line.
    pub(crate) fn relation_lines(&self, keep: &dyn Fn(&Relation) -> bool) -> Option<String> {
        let kept = self.relations.iter().filter(|relation| keep(relation));
        let lines: Vec<_> = kept.map(|x| format!("  {}", self.names.element(&x.terms))).collect();
        (!lines.is_empty()).then(|| lines.join(",\n"))
    }

    pub(crate) fn has_constant_term(&self) -> bool {
        self.relations.iter().flat_map(Relation::lengths).any(|length| length == 0)
    }

    pub(crate) fn is_homogeneous(&self) -> bool {
        self.relations.iter().all(|relation| relation.is_homogeneous)
    }

    /// The arrows, largest first. All three systems order paths by length and then from the left,
    /// so a job whose answer depends on the order is refused under any other.
    pub(crate) fn descending_arrows(&self) -> Result<Vec<Arrow>, ExportError> {
        let quiver = self.quiver;
        let mut arrows: Vec<_> = quiver.arrows().collect();
        let deglex = self.order.as_ref().filter(|order| matches!(order, NamedOrder::Deglex(_)));
        if let Some(order) = deglex {
            arrows.sort_compact_by_key(|&arrow| order.precedence().place(arrow));
        }
        let matters = matches!(self.job, Some(Job::Groebner { .. } | Job::GreenSolberg { .. }));
        if matters && (deglex.is_none() || arrows.iter().any(|&arrow| quiver.weight(arrow) != 1)) {
            return Err(ExportError::Order(self.system));
        }
        Ok(arrows)
    }

    /// The generators of a free algebra, largest first.
    pub(crate) fn generators(&self) -> Result<Vec<Arrow>, ExportError> {
        let quiver = self.quiver;
        if quiver.vertex_count() != 1 || quiver.arrow_count() == 0 {
            return Err(ExportError::Quiver(self.system));
        }
        self.descending_arrows()
    }

    pub(crate) fn list(&self, arrows: &[Arrow]) -> String {
        arrows.iter().map(|&arrow| self.names.arrow(arrow)).collect::<Vec<_>>().join(", ")
    }

    /// Twice the length of the longest relation, which admits every overlap of two of them.
    pub(crate) fn default_bound(&self) -> usize {
        2 * self.relations.iter().flat_map(Relation::lengths).max().unwrap_or(0).max(1)
    }

    /// For a script with no module: refuses if one was asked for.
    pub(crate) fn without_module(&self, reason: &'static str) -> Result<(), ExportError> {
        match (&self.module, self.job) {
            (_, Some(Job::Groebner { .. })) | (Given::Top, None) => Ok(()),
            _ => Err(self.unsupported(reason)),
        }
    }

    pub(crate) fn unsupported(&self, reason: &'static str) -> ExportError {
        ExportError::Unsupported { system: self.system, reason }
    }

    pub(crate) fn unsupported_field(&self) -> ExportError {
        ExportError::Field { system: self.system, field: self.field.clone() }
    }

    /// The comment that opens a script.
    pub(crate) fn heading(&self, comment: &str) -> String {
        let mut text = format!("{comment} Written by tipres for {}.\n", self.system);
        for (new, old) in self.names.changes() {
            text += &format!("{comment} {new} stands for {old:?}.\n");
        }
        text
    }
}
