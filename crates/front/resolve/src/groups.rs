//! Strongly connected components, in an order that keeps to the source where it can.

use gadtc_syntax::ast::{BindingGroup, InferenceGroup};
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::{algo::kosaraju_scc, visit::DfsPostOrder};

/// The components of the graph in which `edges[n]` lists what `n` depends on. Each is ascending
/// and comes after those that it depends on. No step recurses.
pub fn components(edges: &[Vec<usize>]) -> Vec<Vec<usize>> {
    if edges.iter().enumerate().all(|(from, targets)| targets.iter().all(|&to| to <= from)) {
        return (0..edges.len()).map(|node| vec![node]).collect();
    }
    let mut graph = DiGraph::<(), (), usize>::with_capacity(edges.len(), 0);
    edges.iter().for_each(|_| _ = graph.add_node(()));
    for (from, targets) in edges.iter().enumerate() {
        let mut targets = targets.clone();
        targets.sort_unstable();
        targets.dedup();
        graph.extend_with_edges(targets.into_iter().map(|to| (from, to)));
    }
    // A search from each node in source order finishes a component after all that it needs.
    let (mut search, mut finished, mut time) =
        (DfsPostOrder::empty(&graph), vec![0; edges.len()], 0);
    for root in graph.node_indices() {
        search.move_to(root);
        while let Some(node) = search.next(&graph) {
            time += 1;
            finished[node.index()] = time;
        }
    }
    let ascending = |component: Vec<NodeIndex<usize>>| {
        let mut members: Vec<_> = component.into_iter().map(NodeIndex::index).collect();
        members.sort_unstable();
        members
    };
    let mut components: Vec<_> = kosaraju_scc(&graph).into_iter().map(ascending).collect();
    components.sort_by_cached_key(|members| members.iter().map(|&node| finished[node]).max());
    components
}

/// One binding's use of a name that another in the same block binds.
#[derive(Clone, Copy)]
pub struct Use {
    pub binding: usize,
    pub has_signature: bool,
}

pub fn binding_groups(uses: &[Vec<Use>]) -> Vec<BindingGroup> {
    let edges: Vec<Vec<_>> =
        uses.iter().map(|uses| uses.iter().map(|to| to.binding).collect()).collect();
    let group = |members: Vec<usize>| {
        if let [only] = members[..] {
            let recursive = edges[only].contains(&only);
            return BindingGroup { recursive, parts: vec![InferenceGroup { members }] };
        }
        let unsigned = |&member: &usize| {
            let uses = uses[member].iter().filter(|to| !to.has_signature);
            uses.filter_map(|to| members.binary_search(&to.binding).ok()).collect()
        };
        let parts = components(&members.iter().map(unsigned).collect::<Vec<_>>()).into_iter();
        let part = |part: Vec<usize>| InferenceGroup {
            members: part.into_iter().map(|position| members[position]).collect(),
        };
        BindingGroup { recursive: true, parts: parts.map(part).collect() }
    };
    components(&edges).into_iter().map(group).collect()
}
