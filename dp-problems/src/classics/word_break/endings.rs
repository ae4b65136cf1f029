//! A dictionary as a trie of its words read backwards, which finds those that end a text in the
//! time that it takes to read the longest of them.

use hashbrown::HashMap;

const ROOT: usize = 0;

#[derive(Clone, Debug)]
pub(super) struct Endings {
    children: HashMap<(usize, char), usize>,
    nodes: Vec<Node>,
}

#[derive(Clone, Copy, Debug)]
struct Node {
    parent: usize,
    depth: usize,
    /// The nearest node at or above this one that is a whole word, or else the root.
    word: usize,
}

impl Endings {
    pub(super) fn new(words: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let mut children = HashMap::new();
        let mut nodes = vec![Node { parent: ROOT, depth: 0, word: ROOT }];
        for word in words {
            let end = word.as_ref().chars().rev().fold(ROOT, |parent, letter| {
                *children.entry((parent, letter)).or_insert_with(|| {
                    nodes.push(Node { parent, depth: nodes[parent].depth + 1, word: ROOT });
                    nodes.len() - 1
                })
            });
            nodes[end].word = end;
        }
        for node in 1..nodes.len() {
            if nodes[node].word == ROOT {
                nodes[node].word = nodes[nodes[node].parent].word;
            }
        }
        Self { children, nodes }
    }

    /// The length of the longest word.
    pub(super) fn longest(&self) -> usize {
        self.nodes.iter().map(|node| node.depth).max().unwrap_or(0)
    }

    /// The lengths of the words that end `text`, longest first.
    pub(super) fn lengths(&self, text: &[char]) -> impl Iterator<Item = usize> {
        let descend = |node, &letter| self.children.get(&(node, letter)).copied().ok_or(node);
        let (Ok(deepest) | Err(deepest)) = text.iter().rev().try_fold(ROOT, descend);
        let word =
            |node: usize| Some(self.nodes[self.nodes[node].word]).filter(|word| word.depth > 0);
        std::iter::successors(word(deepest), move |longer| word(longer.parent))
            .map(|word| word.depth)
    }
}
