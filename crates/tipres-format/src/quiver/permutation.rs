//! The `permutations` statement: generators of a group, in disjoint cycles.

use hashbrown::{HashMap, HashSet};
use num_integer::Integer;

use super::diagnostic::{Fault, Result, quote};
use super::limits::{PERMUTATIONS, POINTS};
use super::syntax::{Cursor, Kind, Name, new_name};

const CYCLES: &str = "write permutations a = (1,2), b = (1,2,3)(4,5)";

#[derive(Clone, Debug)]
pub(super) struct Permutation {
    pub name: Name,
    /// The points are numbered from 0 as they first appear. Those past the end are fixed.
    pub images: Vec<usize>,
    /// Its order, or `u64::MAX` if that is larger.
    pub order: u64,
}

pub(super) fn permutations<'a>(
    lists: impl Iterator<Item = Cursor<'a>>,
) -> Result<Vec<Permutation>> {
    let (mut permutations, mut points) = (Vec::new(), HashMap::new());
    for mut list in lists {
        while list.has_item() {
            let permutation = read(&mut list, &mut points)?;
            PERMUTATIONS.check(permutations.len() + 1, permutation.name.1.span)?;
            permutations.push(permutation);
        }
    }
    Ok(permutations)
}

fn read(list: &mut Cursor, points: &mut HashMap<String, usize>) -> Result<Permutation> {
    let form = |fault: Fault| fault.help(CYCLES);
    let name = new_name(list, "the name of a generator").map_err(form)?;
    list.expect(Kind::Equals, "`=`").map_err(form)?;
    let mut permutation = Permutation { name, images: Vec::new(), order: 1 };
    let mut moved = HashSet::new();
    loop {
        let open = list.expect(Kind::Open(b'('), "a cycle").map_err(form)?.span;
        let cycle = cycle(list, points)?;
        if !cycle.iter().all(|&point| moved.insert(point)) {
            return Err(Fault::ambiguous(
                open.to(list.last),
                "a point occurs twice in this permutation",
            )
            .help("multiply the cycles out, so that they are disjoint"));
        }
        permutation.images.extend(permutation.images.len()..points.len());
        for (&point, &image) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
            permutation.images[point] = image;
        }
        let (order, length) = (permutation.order, cycle.len().max(1) as u64);
        permutation.order = order.saturating_mul(length / order.gcd(&length));
        if list.kind(0) != Some(Kind::Open(b'(')) {
            return Ok(permutation);
        }
    }
}

/// `1, 2, 3)` or `1 2 3)`.
fn cycle(list: &mut Cursor, points: &mut HashMap<String, usize>) -> Result<Vec<usize>> {
    let mut cycle = Vec::new();
    while !list.eat(Kind::Close(b'(')) {
        let token = list.expect(Kind::Integer, "a point or `)`").map_err(|f| f.help(CYCLES))?;
        let digits = token.spelling(list.text);
        if cycle.is_empty() && digits.len() > 1 && list.kind(0) == Some(Kind::Close(b'(')) {
            let message = format!("`{}` may be one point or several", quote(&digits));
            return Err(Fault::ambiguous(token.span, message).help(CYCLES));
        }
        let next = points.len();
        cycle.push(*points.entry_ref(digits.trim_start_matches('0')).or_insert(next));
        POINTS.check(points.len(), token.span)?;
        list.eat(Kind::Comma);
    }
    Ok(cycle)
}
