use crate::resolve;

/// For each group: whether it is recursive, and its parts.
fn groups(text: &str) -> Vec<(bool, Vec<Vec<usize>>)> {
    let groups = resolve(text).1.declarations.values.groups.into_iter();
    groups
        .map(|group| (group.recursive, group.parts.into_iter().map(|part| part.members).collect()))
        .collect()
}

#[test]
fn dependencies_come_first_and_otherwise_the_source_decides() {
    let order = groups("a = 1; b = e d; c = c; d = 1; e = 1");
    let expected = [(false, 0), (false, 3), (false, 4), (false, 1), (true, 2)];
    assert_eq!(order, expected.map(|(recursive, only)| (recursive, vec![vec![only]])));
}

#[test]
fn a_signature_cuts_a_cycle_for_inference() {
    assert_eq!(groups("a = b; b = c; (c, _) = a"), [(true, vec![vec![0, 1, 2]])]);
    assert_eq!(groups("a = b; b :: Int; b = c; c = a"), [(true, vec![vec![0], vec![2], vec![1]])]);
}

#[test]
fn a_hidden_name_is_not_a_dependency() {
    assert_eq!(groups("a a = a"), [(false, vec![vec![0]])]);
}

#[test]
fn a_long_chain_of_dependencies() {
    let chain: String = (0..20_000).map(|n| format!("x{n} = x{}\n", n + 1)).collect();
    let order = groups(&format!("{chain}x20000 = 1"));
    assert!(order.iter().map(|group| group.1[0][0]).eq((0..=20_000).rev()));
    assert_eq!(groups(&format!("{chain}x20000 = x0")).len(), 1);
}

#[test]
fn types_depend_on_the_owners_of_what_they_use() {
    let type_groups = |text| resolve(text).1.declarations.type_groups;
    assert_eq!(type_groups("data A = A B; data B = B A; data C"), [vec![0, 1], vec![2]]);
    assert_eq!(type_groups("type A = 'Z; data N = Z"), [[1], [0]]);
    assert_eq!(type_groups("type A = F Int; class C a where type F a"), [[1], [0]]);
    assert_eq!(type_groups("data A k; data N; type A :: N -> *"), [[1], [0]]);
    assert_eq!(type_groups("type A = K; data family D a; data instance D Int = K"), [[1], [0]]);
}
