//! Walks of a graph that is a list of edges for each node. They keep their own stack.

/// For each node, its edges: what an edge is, and the node that it leads to.
type Edges<T> = [Vec<(T, usize)>];

/// The nodes that no edge leads to.
pub(crate) fn sources<T>(edges: &Edges<T>) -> impl Iterator<Item = usize> + use<T> {
    let mut is_source = vec![true; edges.len()];
    (edges.iter().flatten()).for_each(|(_, target)| is_source[*target] = false);
    (0..edges.len()).filter(move |&node| is_source[node])
}

/// All that the starts lead to, each node once and after those that it leads to.
pub(crate) fn children_first<T>(
    edges: &Edges<T>,
    starts: impl Iterator<Item = usize>,
) -> Vec<usize> {
    let (mut is_seen, mut order, mut stack) = (vec![false; edges.len()], Vec::new(), Vec::new());
    for start in starts {
        let mut next = Some(start);
        loop {
            if let Some(node) = next.filter(|&node| !is_seen[node]) {
                is_seen[node] = true;
                stack.push((node, edges[node].iter()));
            }
            let Some((node, rest)) = stack.last_mut() else {
                break;
            };
            next = rest.next().map(|(_, target)| *target);
            if next.is_none() {
                order.push(*node);
                stack.pop();
            }
        }
    }
    order
}

/// Takes out the edges that close a cycle, seen from the roots, and gives them.
pub(crate) fn cut_cycles<T>(edges: &mut Edges<T>, roots: impl Iterator<Item = usize>) -> Vec<T> {
    // Only such an edge leads to a node that is finished no sooner than its own.
    let mut rank = vec![0; edges.len()];
    let order = children_first(edges, roots.chain(0..edges.len()));
    (order.into_iter().enumerate()).for_each(|(place, node)| rank[node] = place);
    let mut cut = Vec::new();
    for (node, own) in edges.iter_mut().enumerate() {
        let closing = own.extract_if(.., |(_, target)| rank[*target] >= rank[node]);
        cut.extend(closing.map(|(edge, _)| edge));
    }
    cut
}
