//! `dp explain` on the command line.

use crate::{assert_fails, dp, json, problem_names, stdout, text};

#[test]
fn every_problem_is_drawn_in_each_way() {
    for name in problem_names() {
        let table = text(&format!("explain {name} --random 3"));
        let value = json(&format!("{name} --random 3"))["value"].to_string().replace('"', "");
        // These two draw a table from which their value follows.
        if !["scs", "boolean-parens"].contains(&&*name) {
            assert!(table.contains(&format!(", is {value}.\n")), "{table}");
        }
        assert_eq!(table.contains("in the solution"), value != "false", "{table}");
        assert!(!table.contains("Some("), "{table}");
        assert!(text(&format!("explain {name} --random 3 --solver naive")).contains("└─ "));
        assert!(text(&format!("explain {name} --random 3 --html -")).ends_with("</html>\n"));
    }
}

#[test]
fn tables_have_the_problems_own_labels_and_values() {
    let lcs = text("explain lcs ABCBDAB BDCABA");
    assert!(lcs.contains("B    D    C    A    B    A\n") && lcs.contains("7 B │  0·"), "{lcs}");
    // The example of Cormen et al.: 2.75, with the second key or the fourth at the root.
    let tree = text("explain obst .15 .1 .05 .1 .2 --gaps .05,.1,.05,.05,.05,.1 --at 0,5");
    assert!(tree.contains("[2.75 @1]"), "{tree}");
    assert!(tree.contains("ties  1.75  from f(0, 3) = 1.25 and f(4, 5) = 0.5"), "{tree}");
    let no_route = text("explain shortest-path --from 0 --to 2 0,1,1 2,1,1");
    assert!(no_route.contains("is –.") && !no_route.contains('['), "{no_route}");
    assert!(text("explain scs abac cab").contains("(4, 3), is 2."));
}

#[test]
fn colour_adds_nothing_but_colour() {
    let coloured =
        stdout(dp("explain lcs ab ba").env("CLICOLOR_FORCE", "1").env_remove("NO_COLOR"));
    assert!(coloured.contains('\x1b'));
    assert_eq!(anstream::adapter::strip_str(&coloured).to_string(), text("explain lcs ab ba"));
}

#[test]
fn a_large_table_gets_a_window_and_a_huge_one_a_message() {
    let window = text("explain lcs --random 100 --at 0,0");
    assert!(window.contains("window on the table: rows 0–100 of 0–100, columns 0–"), "{window}");
    assert_fails(&mut dp("explain lcs --random 100 --html -"), 3, "2,500 states for a page");
    assert_fails(&mut dp("explain fib 1000000000000"), 3, "more than 100,000 states");
}

#[test]
fn mistakes_are_named() {
    assert_fails(&mut dp("explain lcs ab ba --at 9,9"), 2, "there is no state");
    assert_fails(&mut dp("explain lcs ab ba --solver fast"), 2, "naive, memo, table");
    let folder = tempfile::tempdir().unwrap();
    assert_fails(dp("explain fib 3 --html").arg(folder.path()), 2, "cannot write");
}
