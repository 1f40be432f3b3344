//! A quiver for Graphviz.

use tipres_path::Quiver;

use super::xml_text;

/// The quiver in Graphviz's DOT language.
pub fn quiver_dot(quiver: &Quiver) -> String {
    let label = |name: &str| xml_text(name).replace('\\', "\\\\");
    let mut text = String::from("digraph quiver {\n  rankdir=LR;\n  node [shape=plaintext];\n");
    for vertex in quiver.vertices() {
        let name = label(quiver.vertex_name(vertex));
        text += &format!("  {} [label=\"{name}\"];\n", vertex.index() + 1);
    }
    for arrow in quiver.arrows() {
        let (source, target) = (quiver.source(arrow).index() + 1, quiver.target(arrow).index() + 1);
        let name = label(quiver.arrow_name(arrow));
        text += &format!("  {source} -> {target} [label=\"{name}\"];\n");
    }
    text + "}\n"
}
