//! Modules by a presentation or by matrices.

use hashbrown::HashMap;
use tipres_field::Field;
use tipres_linalg::{SparseMatrix, echelon};
use tipres_module::{ModuleError, Presentation, Representation};
use tipres_path::{Arrow, Degree, Element, PathError, Quiver, Vertex};
use tipres_typeset::Convention;

use super::declaration::{arrow, vertex};
use super::diagnostic::{Fault, Result, quote};
use super::expression::{Generators, Reader};
use super::limits::{DEGREE, DIMENSION};
use super::syntax::{Cursor, Kind, Span, bracketed_list, new_name};

/// A list of rows.
type Matrix<F> = Vec<Vec<<F as Field>::Element>>;

/// `v1` or `(v1)`.
pub(super) fn argument(cursor: &mut Cursor, quiver: &Quiver) -> Result<Vertex> {
    let bracket = cursor.eat(Kind::Open(b'('));
    let vertex = vertex(cursor, quiver)?;
    if bracket {
        cursor.expect(Kind::Close(b'('), "`)`")?;
    }
    Ok(vertex)
}

/// `u: v1, w: v2 | u*a - w, w*b>`.
pub(super) fn presentation<F: Field>(
    reader: &mut Reader<F>,
    cursor: &mut Cursor,
) -> Result<Presentation<F>> {
    let span = cursor.last;
    let Some(length) = cursor.tokens.iter().position(|token| token.kind == Kind::Greater) else {
        return Err(Fault::syntax(span, "this `<` is never closed by `>`"));
    };
    let mut inside = cursor.take(length);
    cursor.take(1);
    let is_parameter = |name: &str| reader.is_declared_parameter(name);
    let (generators, degrees) = generators(&mut inside, reader.ring.quiver(), &is_parameter)?;
    let mut relations = Vec::new();
    for item in bracketed_list(inside)? {
        relations.extend(reader.vectors(item, &generators)?);
    }
    let vertices: Vec<_> = generators.into_values().collect();
    let module = Presentation::new(reader.ring, &vertices, &relations).and_then(|module| {
        match degrees.is_empty() {
            true => Ok(module),
            false => module.with_degrees(reader.ring, &degrees),
        }
    });
    module.map_err(|error| Fault::new(span, error))
}

/// `u: v1, w: v2 degree 1 |`, with the degrees that are given. On a quiver with one vertex, the vertex may be left out.
fn generators(
    list: &mut Cursor,
    quiver: &Quiver,
    is_parameter: &dyn Fn(&str) -> bool,
) -> Result<(Generators, Vec<Degree>)> {
    let (mut generators, mut degrees) = (Generators::new(), Vec::new());
    while list.has_item() && !list.eat(Kind::Bar) {
        let (name, token) = new_name(list, "the name of a generator, or `|`")?;
        let vertex = match quiver.vertex(0) {
            _ if list.eat(Kind::Colon) => vertex(list, quiver)?,
            Some(only) if quiver.vertex_count() == 1 => only,
            _ => return Err(list.expected("`:` and a vertex").help("write u: v1")),
        };
        if quiver.vertex_named(&name).is_some()
            || quiver.arrow_named(&name).is_some()
            || token.kind == Kind::Name && is_parameter(&name)
            || generators.contains_key(&name)
        {
            return Err(Fault::new(token.span, PathError::DuplicateName(name))
                .help("a generator needs a name that no arrow, vertex or parameter has"));
        }
        generators.insert(name, vertex);
        if list.kind(1) == Some(Kind::Integer) && list.eat_word("degree") {
            degrees.push(list.count("a degree", DEGREE)? as Degree);
        }
    }
    Ok((generators, degrees))
}

/// `(1, 1, 0) a = [[1]], b = [[]]`, checked against the relations.
pub(super) fn representation<F: Field>(
    reader: &mut Reader<F>,
    cursor: &mut Cursor,
    relations: &[Element<F>],
) -> Result<Representation<F>> {
    let (quiver, head) = (reader.ring.quiver(), cursor.last);
    let dimensions = dimensions(cursor)?;
    let head = head.to(cursor.last);
    let (mut matrices, mut spans) = (Vec::new(), Vec::new());
    let has_matrix = |mut rest: Cursor| {
        rest.has_item()
            && rest.peek().is_some_and(|token| token.is_name())
            && rest.peek_named_integer().is_none()
    };
    while has_matrix(*cursor) && cursor.has_item() {
        let start = cursor.here();
        let (arrow, rows) = matrix(cursor, quiver)?;
        let read_row = |row: Vec<Cursor>| row.into_iter().map(|x| reader.scalar(x)).collect();
        let mut rows: Matrix<F> = rows.into_iter().map(read_row).collect::<Result<_>>()?;
        let span = start.to(cursor.last);
        if reader.settings.convention == Convention::Left {
            let size = |vertex: Vertex| dimensions.get(vertex.index()).copied();
            let shape = size(quiver.target(arrow)).zip(size(quiver.source(arrow)));
            rows = transposed(rows, shape, quiver.arrow_name(arrow), span)?;
        }
        matrices.push((arrow, rows));
        spans.push((quiver.arrow_name(arrow), span));
    }
    add_inverses(reader, &mut matrices, head)?;
    // Checking a relation multiplies as many entries as its longest path has arrows.
    let entries = matrices.iter().flat_map(|(_, rows)| rows).flatten();
    let size = entries.map(|entry| reader.ring.field().size(entry)).max().unwrap_or(0);
    let lengths = relations.iter().flat_map(Element::terms).map(|(path, _)| path.length() as u64);
    let product = size.saturating_mul(lengths.max().unwrap_or(0));
    reader.budget().spend_arithmetic(product, product, head)?;
    let checked = Representation::new(reader.ring, &dimensions, matrices)
        .and_then(|module| module.check(relations, reader.budget().control()).map(|()| module));
    checked.map_err(|error| {
        let span = match &error {
            ModuleError::Shape { arrow, .. } | ModuleError::RepeatedArrow(arrow) => {
                spans.iter().rfind(|(name, _)| name == arrow).map_or(head, |&(_, span)| span)
            }
            _ => head,
        };
        Fault::new(span, error).help(match reader.settings.convention {
            Convention::Right => {
                "matrices act on row vectors, so a*b acts as the matrix of a times that of b"
            }
            Convention::Left => COLUMNS,
        })
    })
}

const COLUMNS: &str =
    "matrices act on column vectors, so a*b acts as the matrix of a times that of b";

/// The transpose of a matrix that must have this shape, if the dimension vector gives one.
fn transposed<T>(
    rows: Vec<Vec<T>>,
    shape: Option<(usize, usize)>,
    arrow: &str,
    span: Span,
) -> Result<Vec<Vec<T>>> {
    let Some((height, width)) = shape else { return Ok(rows) };
    if height.min(width) == 0 && rows.iter().all(Vec::is_empty) {
        return Ok(Vec::new());
    }
    if rows.len() != height || rows.iter().any(|row| row.len() != width) {
        let error = ModuleError::Shape { arrow: arrow.to_owned(), rows: height, columns: width };
        return Err(Fault::new(span, error).help(COLUMNS));
    }
    let mut rows: Vec<_> = rows.into_iter().map(Vec::into_iter).collect();
    Ok((0..width).map(|_| rows.iter_mut().filter_map(Iterator::next).collect()).collect())
}

/// Gives each inverse that `invertible` added the inverse matrix, unless it has one.
fn add_inverses<F: Field>(
    reader: &mut Reader<F>,
    matrices: &mut Vec<(Arrow, Matrix<F>)>,
    span: Span,
) -> Result<()> {
    let field = reader.ring.field();
    let given: HashMap<_, _> =
        matrices.iter().enumerate().map(|(i, (arrow, _))| (*arrow, i)).collect();
    for index in 0..matrices.len() {
        let (arrow, rows) = &matrices[index];
        let Some(&(inverse, _)) =
            reader.settings.inverses.get(arrow).filter(|(b, _)| !given.contains_key(b))
        else {
            continue;
        };
        // The reduced echelon form of [A | 1] is [1 | A⁻¹].
        let (n, mut augmented) = (rows.len(), SparseMatrix::<F>::new(2 * rows.len()));
        for (column, row) in (n as u32..).zip(rows).filter(|(_, row)| row.len() == n) {
            augmented.push_row((0..).zip(row.iter().cloned()).chain([(column, field.one())]));
        }
        let form = echelon(field, &augmented, n, reader.budget().control())
            .map_err(|e| Fault::new(span, e))?;
        if form.pivots().row_count() != n {
            let name = quote(reader.ring.quiver().arrow_name(*arrow));
            return Err(Fault::syntax(
                span,
                format!("`{name}` is invertible, but its matrix is not"),
            ));
        }
        let mut rows = vec![vec![field.zero(); n]; n];
        for row in form.pivots().rows() {
            row[1..].iter().for_each(|(j, c)| rows[row[0].0 as usize][*j as usize - n] = c.clone());
        }
        matrices.push((inverse, rows));
    }
    Ok(())
}

/// `(1, 1, 0)` or `[1, 1, 0]`.
fn dimensions(cursor: &mut Cursor) -> Result<Vec<usize>> {
    let Some(Kind::Open(bracket)) = cursor.kind(0) else {
        return Err(cursor.expected("a dimension vector, such as (1, 1, 0)"));
    };
    cursor.take(1);
    let (mut dimensions, mut total) = (Vec::new(), 0);
    while !cursor.eat(Kind::Close(bracket)) {
        let dimension = cursor.count("a dimension or a closing bracket", DIMENSION)?;
        total = DIMENSION.check(total + dimension, cursor.last)?;
        dimensions.push(dimension);
        cursor.eat(Kind::Comma);
    }
    Ok(dimensions)
}

/// `a = [[1, 0], [0, 1]]`: the arrow, and the text of each entry.
fn matrix<'a>(cursor: &mut Cursor<'a>, quiver: &Quiver) -> Result<(Arrow, Vec<Vec<Cursor<'a>>>)> {
    let form =
        |fault: Fault| fault.help("a matrix is a list of rows, such as a = [[1, 0], [0, 1]]");
    let arrow = arrow(cursor, quiver)?;
    if !cursor.eat(Kind::Colon) {
        cursor.expect(Kind::Equals, "`=`").map_err(form)?;
    }
    cursor.expect(Kind::Open(b'['), "`[`").map_err(form)?;
    let mut rows = Vec::new();
    while !cursor.eat(Kind::Close(b'[')) {
        cursor.expect(Kind::Open(b'['), "a row in `[ ]`, or `]`").map_err(form)?;
        let mut row = Vec::new();
        while !cursor.eat(Kind::Close(b'[')) {
            let ends_entry = |kind| matches!(kind, Kind::Comma | Kind::Close(b'['));
            let Some(length) = cursor.outermost_position(ends_entry) else {
                return Err(form(cursor.expected("entries and `]`")));
            };
            row.push(cursor.take(length));
            cursor.eat(Kind::Comma);
        }
        rows.push(row);
        cursor.eat(Kind::Comma);
    }
    Ok((arrow, rows))
}
