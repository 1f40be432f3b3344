//! The `order` statement, read and written.

use hashbrown::{HashMap, HashSet};
use tipres_compact::Sort;
use tipres_field::Field;
use tipres_path::{
    Arrow, Block, Deglex, Degrightlex, NamedOrder, PathAlgebra, Precedence, Quiver, Weighted,
    Wreath,
};
use tipres_typeset::Convention;

use super::Names;
use super::declaration::{arrow, weights};
use super::diagnostic::{Fault, Result};
use super::syntax::{Cursor, Kind, unknown_name};

const NAMES: [&str; 4] = ["deglex", "degrightlex", "wreath", "block"];
const CHAIN: &str = "list the arrows as a > b > c, or as c < b < a";

/// An order as a file names it.
#[derive(Clone, Debug)]
pub(super) struct Order {
    named: NamedOrder,
    /// Whether it compares the written words backwards.
    mirrored: bool,
}

impl Default for Order {
    fn default() -> Self {
        Self { named: NamedOrder::Deglex(Deglex::default()), mirrored: false }
    }
}

impl Order {
    /// An inverse that is not listed stands just above its arrow.
    pub(super) fn read(
        mut cursor: Cursor,
        quiver: &Quiver,
        inverses: &[(Arrow, Arrow)],
    ) -> Result<Self> {
        let mirrored = cursor.kind(1) == Some(Kind::Name) && cursor.eat_word("mirrored");
        let by = (0..cursor.tokens.len()).find(|&i| {
            cursor.kind(i + 2) == Some(Kind::Equals)
                && cursor.tokens[i].span.of(cursor.text) == "by"
        });
        let mut named = read(cursor.take(by.unwrap_or(cursor.tokens.len())), quiver, inverses)?;
        if cursor.eat_word("by") {
            named = weighted(&named, cursor, quiver)?;
        }
        Ok(Self { named, mirrored })
    }

    /// The path algebra in which the words, as the convention writes them, have this order.
    pub(super) fn ring<F: Field>(
        &self,
        field: F,
        quiver: &Quiver,
        convention: Convention,
    ) -> PathAlgebra<F> {
        let ordered = |quiver| PathAlgebra::new(field, quiver).with_order(self.named.clone());
        match self.mirrored == (convention == Convention::Left) {
            true => ordered(quiver.clone()),
            false => ordered(quiver.opposite()).opposite(),
        }
    }
}

/// What follows the keyword `order` in a file of this convention, such as `deglex y > x`,
/// or `None` for an order that a file cannot name.
pub fn order_statement<F: Field>(ring: &PathAlgebra<F>, convention: Convention) -> Option<String> {
    let (written, mirrored) = convention.arrange(ring.named_order(), ring.opposite().named_order());
    let spell = |order| spell(&order, ring.quiver(), &Names::of(ring).arrows);
    written.and_then(spell).or_else(|| Some(format!("mirrored {}", spell(mirrored?)?)))
}

fn read(mut cursor: Cursor, quiver: &Quiver, inverses: &[(Arrow, Arrow)]) -> Result<NamedOrder> {
    let name = if matches!(cursor.kind(1), Some(Kind::Less | Kind::Greater)) {
        "deglex"
    } else if let Some(name) = NAMES.into_iter().find(|name| cursor.eat_word(name)) {
        name
    } else {
        let (name, token) = cursor.name("the name of an order")?;
        return Err(unknown_name(&name, token.span, NAMES)
            .help("the orders are deglex, degrightlex, wreath and block"));
    };
    cursor.eat(Kind::Colon);
    let span = cursor.span();
    let mut blocks = blocks(cursor, quiver)?;
    let listed: HashSet<_> = blocks.concat().into_iter().collect();
    let unlisted: HashMap<_, _> =
        inverses.iter().copied().filter(|(_, b)| !listed.contains(b)).collect();
    for block in &mut blocks {
        *block =
            block.iter().flat_map(|a| unlisted.get(a).into_iter().chain([a])).copied().collect();
    }
    let order = match (name, blocks.len()) {
        ("block", 2..) => Block::new(quiver, &blocks).map(NamedOrder::Block),
        (_, 2..) => {
            return Err(Fault::syntax(span, "only `order block` has blocks").help(CHAIN));
        }
        _ => Precedence::descending(quiver, &blocks.concat()).map(|arrows| match name {
            "deglex" => NamedOrder::Deglex(Deglex(arrows)),
            "degrightlex" => NamedOrder::Degrightlex(Degrightlex(arrows)),
            "wreath" => NamedOrder::Wreath(Wreath(arrows)),
            _ => NamedOrder::Block(Block::singletons(arrows)),
        }),
    };
    order.map_err(|error| Fault::new(span, error))
}

/// The order with the weights after `by` in place of the degrees.
fn weighted(order: &NamedOrder, list: Cursor, quiver: &Quiver) -> Result<NamedOrder> {
    if !order.is_degree_lexicographic() {
        return Err(Fault::syntax(
            list.last,
            "only deglex and degrightlex take weights of their own",
        ));
    }
    let mut own = vec![1; quiver.arrow_count()];
    weights([list].into_iter(), quiver)?
        .into_iter()
        .for_each(|(a, weight, _)| own[a.index()] = weight);
    let from_the_right = matches!(order, NamedOrder::Degrightlex(_));
    let weighted = Weighted::new(quiver, own, order.precedence().clone(), from_the_right);
    weighted.map(NamedOrder::Weighted).map_err(|error| Fault::new(list.span(), error))
}

/// The arrows of a chain such as `a > b >> c`, in blocks, from the largest down.
fn blocks(mut chain: Cursor, quiver: &Quiver) -> Result<Vec<Vec<Arrow>>> {
    if !chain.has_item() {
        return Ok(Vec::new());
    }
    let mut blocks = Vec::new();
    let mut block = vec![arrow(&mut chain, quiver)?];
    let sign = if chain.kind(0) == Some(Kind::Less) { Kind::Less } else { Kind::Greater };
    while chain.eat(sign) {
        if chain.eat(sign) {
            blocks.push(std::mem::take(&mut block));
        }
        block.push(arrow(&mut chain, quiver)?);
    }
    blocks.push(block);
    // Commas would leave the direction open: QPA lists the smallest first, Singular the largest.
    chain.finish(if sign == Kind::Less { "`<`" } else { "`>`" }).map_err(|f| f.help(CHAIN))?;
    if sign == Kind::Less {
        blocks.reverse();
        blocks.iter_mut().for_each(|block| block.reverse());
    }
    Ok(blocks)
}

/// What follows the keyword `order`, given the spelling of each arrow, if the order is built in.
fn spell(order: &NamedOrder, quiver: &Quiver, names: &[String]) -> Option<String> {
    let (mut name, block) = match order {
        NamedOrder::Deglex(_) => ("deglex", None),
        NamedOrder::Degrightlex(_) => ("degrightlex", None),
        NamedOrder::Wreath(_) => ("wreath", None),
        NamedOrder::Block(block) => ("block", Some(block)),
        NamedOrder::Weighted(order) => {
            let arrows = order.precedence().clone();
            let plain = match order.is_from_the_right() {
                true => NamedOrder::Degrightlex(Degrightlex(arrows)),
                false => NamedOrder::Deglex(Deglex(arrows)),
            };
            let weights =
                quiver.arrows().map(|a| format!("{} = {}", names[a.index()], order.weight(a)));
            let by = if quiver.arrow_count() == 0 { "" } else { " by " };
            return Some(
                spell(&plain, quiver, names)? + by + &weights.collect::<Vec<_>>().join(", "),
            );
        }
        _ => return None,
    };
    let mut arrows: Vec<_> = quiver.arrows().collect();
    arrows.sort_compact_by_key(|&arrow| order.precedence().place(arrow));
    let same_block = |&a: &Arrow, &b: &Arrow| block.is_none_or(|o| o.block(a) == o.block(b));
    let mut blocks: Vec<_> = arrows.chunk_by(same_block).collect();
    if blocks.len() == arrows.len() {
        blocks = vec![&arrows];
    } else if blocks.len() == 1 && block.is_some() {
        // With no `>>` each arrow would be a block. One block is the same order as deglex.
        name = "deglex";
    }
    if blocks.len() == 1 && arrows.is_sorted() {
        return Some(name.to_owned());
    }
    let chain = |block: &&[Arrow]| {
        block.iter().map(|arrow| names[arrow.index()].as_str()).collect::<Vec<_>>().join(" > ")
    };
    Some(format!("{name} {}", blocks.iter().map(chain).collect::<Vec<_>>().join(" >> ")))
}
