//! The search for the sets of lifted factors whose products are true factors.

use tipres_control::{Control, Stopped};

/// Tells whether the lifted factors with these indices make a true factor, and if so keeps it.
type Test<'a> = &'a mut dyn FnMut(&[usize]) -> Result<bool, Stopped>;

/// Offers `take` at most `budget` subsets of `0..count`, the small ones first, without the members
/// of those that it took. So the product of a subset that it takes has no smaller true factor.
///
/// The answer tells whether the search was completed, which proves the same of what is left.
pub(crate) fn search(
    count: usize,
    budget: u64,
    take: Test,
    control: &Control,
) -> Result<bool, Stopped> {
    let (mut left, mut tried): (Vec<_>, _) = ((0..count).collect(), 0);
    let (mut places, mut subset) = (vec![0], Vec::new());
    while 2 * places.len() <= left.len() {
        if tried == budget {
            return Ok(false);
        }
        if tried % 256 == 0 {
            control.check()?;
        }
        tried += 1;
        let size = places.len();
        subset.clear();
        subset.extend(places.iter().map(|&place| left[place]));
        let (start, first) = if take(&subset)? {
            // The subsets that begin earlier have all been tried.
            left.retain(|i| !subset.contains(i));
            (0, places[0])
        } else {
            let movable = (0..size).rfind(|&i| places[i] + size - i < left.len()).unwrap_or(0);
            (movable, places[movable] + 1)
        };
        places.truncate(start);
        places.extend(first..first + size - start);
        if places[size - 1] >= left.len() {
            places = (0..=size).collect();
        }
    }
    Ok(true)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn hidden_blocks_are_found_unless_the_budget_ends() {
        let blocks = [&[9][..], &[1, 8], &[2, 3], &[4, 7, 11], &[0, 5, 6, 10]];
        for (budget, expected) in [(1000, 4), (12, 1)] {
            let mut found = Vec::new();
            let mut take = |subset: &[usize]| {
                found.extend(blocks.iter().copied().filter(|block| *block == subset));
                Ok(blocks.contains(&subset))
            };
            assert_eq!(search(12, budget, &mut take, &Control::new()), Ok(expected == 4));
            assert_eq!(found, blocks[..expected]);
        }
    }
}
