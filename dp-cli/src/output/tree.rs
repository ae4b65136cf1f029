//! A binary search tree, drawn without recursion: from the top down if it fits, else as an outline.

use unicode_width::UnicodeWidthStr;

use super::Report;
use super::report::BLOCK_LINES;
use super::text::{ends, grouped, pad};
use crate::input::escape;

/// An outline indents this many levels and numbers the rest, so that its size stays linear.
const MAX_INDENT: usize = 24;

struct Tree {
    names: Vec<String>,
    /// The left and the right child of each key.
    children: Vec<[Option<usize>; 2]>,
    /// The keys at each depth, in order.
    levels: Vec<Vec<usize>>,
}

impl Report {
    /// People: the tree over `names`, which are in key order.
    ///
    /// # Panics
    ///
    /// If `parents`, which has `None` for the root, is not a binary search tree over them.
    pub fn tree(&mut self, names: impl Iterator<Item = String>, parents: &[Option<usize>]) {
        if !self.is_text() || parents.is_empty() {
            return;
        }
        let (shortens, width) = (self.shortens(), self.output.width);
        let fit = |name: String| shortens.then(|| ends(&name, width / 2)).flatten().unwrap_or(name);
        let tree = Tree::new(names.map(|name| fit(escape(&name))).collect(), parents);
        self.output.put('\n');
        if tree.names.iter().map(|name| name.width() + 1).sum::<usize>() <= width {
            return self.lines(tree.top_down(), tree.levels.len(), "levels");
        }
        let mut keys = 0;
        let fits = |level: &&Vec<usize>| {
            keys += level.len();
            !shortens || keys <= BLOCK_LINES
        };
        let depth = tree.levels.iter().take_while(fits).count();
        tree.outline(depth, |line| self.output.put(line + "\n"));
        if depth < tree.levels.len() {
            let (keys, levels) = (grouped(parents.len()), grouped(tree.levels.len()));
            self.omission(&format!("{keys} keys on {levels} levels; pipe the output to see them"));
        }
    }
}

impl Tree {
    fn new(names: Vec<String>, parents: &[Option<usize>]) -> Self {
        let (mut children, mut level) = (vec![[None; 2]; parents.len()], Vec::new());
        for (key, &parent) in parents.iter().enumerate() {
            match parent {
                Some(parent) => children[parent][usize::from(key > parent)] = Some(key),
                None => level.push(key),
            }
        }
        let mut levels = Vec::new();
        while !level.is_empty() {
            let below = level.iter().flat_map(|&key| children[key]).flatten().collect();
            levels.push(std::mem::replace(&mut level, below));
        }
        Self { names, children, levels }
    }

    /// A line for each level. Each key has columns of its own, in key order.
    fn top_down(&self) -> impl Iterator<Item = String> {
        let mut starts = vec![0];
        for (key, name) in self.names.iter().enumerate() {
            starts.push(starts[key] + name.width().max(1) + 1);
        }
        self.levels.iter().map(move |level| {
            let middle = |key: usize| (starts[key] + starts[key + 1] - 2) / 2;
            level.iter().fold(String::new(), |line, &key| {
                let [left, right] = self.children[key].map(|child| child.map(middle));
                let mut line = pad(&line, left.unwrap_or(starts[key]));
                if let Some(left) = left {
                    line += &format!("┌{}", "─".repeat(starts[key] - left - 1));
                }
                line += &self.names[key];
                if let Some(right) = right {
                    line += &format!("{}┐", "─".repeat(right + 1 - starts[key + 1]));
                }
                line
            })
        })
    }

    /// A line for each key of the top `depth` levels, with `<` or `>` for its side of its parent.
    fn outline(&self, depth: usize, mut write: impl FnMut(String)) {
        let mut rails: Vec<&str> = Vec::new();
        let mut to_do = Vec::from_iter(self.levels[0].iter().map(|&root| (root, 0, ' ', true)));
        while let Some((key, level, side, is_last)) = to_do.pop() {
            let mut line = String::new();
            if level > 0 {
                rails.truncate(level - 1);
                line = match level > MAX_INDENT {
                    true => format!("{}(level {}) ", rails[..MAX_INDENT].concat(), level + 1),
                    false => rails.concat() + if is_last { "└" } else { "├" },
                };
                line.extend([side, ' ']);
                rails.push(if is_last { "   " } else { "│  " });
            }
            write(line + &self.names[key]);
            if level + 1 < depth {
                let [left, right] = self.children[key];
                to_do.extend(right.map(|right| (right, level + 1, '>', true)));
                to_do.extend(left.map(|left| (left, level + 1, '<', right.is_none())));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn outline(tree: &Tree) -> Vec<String> {
        let mut lines = Vec::new();
        tree.outline(usize::MAX, |line| lines.push(line));
        lines
    }

    #[test]
    fn both_drawings_show_each_key_on_its_side() {
        let names = ["ant", "蜂", "cat", "dog"].map(String::from).to_vec();
        let tree = Tree::new(names, &[Some(2), Some(0), None, Some(2)]);
        assert_eq!(Vec::from_iter(tree.top_down()), [" ┌─────cat──┐", "ant─┐      dog", "    蜂"]);
        assert_eq!(outline(&tree), ["cat", "├< ant", "│  └> 蜂", "└> dog"]);
    }

    #[test]
    fn a_deep_tree_has_short_lines() {
        let parents = Vec::from_iter((0..20_000usize).map(|key| key.checked_sub(1)));
        let lines = outline(&Tree::new(vec!["key".into(); parents.len()], &parents));
        assert_eq!(lines.len(), parents.len());
        assert!(lines.iter().all(|line| line.width() < 100));
        assert!(lines[19_999].ends_with("(level 20000) > key"));
    }
}
